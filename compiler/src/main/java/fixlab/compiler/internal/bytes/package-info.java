/**
 * Generates code for any format: operations on single bytes in SSA form, from which all that is
 * known or unused is dropped, and for which single registers are then chosen.
 */
@NullMarked
package fixlab.compiler.internal.bytes;

import org.jspecify.annotations.NullMarked;
