/** Tells whose each file is, and of which attempt, in the bulk download of a course system. */
@NullMarked
package fixlab.labs.internal.download;

import org.jspecify.annotations.NullMarked;
