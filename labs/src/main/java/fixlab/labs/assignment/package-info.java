/** A lab as its instructor declares it. */
@NullMarked
package fixlab.labs.assignment;

import org.jspecify.annotations.NullMarked;
