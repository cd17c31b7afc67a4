/** Builds answers, runs them on the emulator within a budget of cycles, and gives the points. */
@NullMarked
package fixlab.labs.internal.grading;

import org.jspecify.annotations.NullMarked;
