/** The interpreter, which defines what a call does and words every fault. */
@NullMarked
package fixlab.avrsim.internal.interpret;

import org.jspecify.annotations.NullMarked;
