/** The points that a student has earned, and why. */
@NullMarked
package fixlab.labs.grade;

import org.jspecify.annotations.NullMarked;
