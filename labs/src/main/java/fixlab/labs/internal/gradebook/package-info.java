/** Fills one column of a gradebook that a course system has exported, and changes nothing else. */
@NullMarked
package fixlab.labs.internal.gradebook;

import org.jspecify.annotations.NullMarked;
