/**
 * Cheaper code for an operation with one constant operand. It gives the same bits as the general
 * routine, in every mode. All of it follows the calling convention, from which the compiler frees
 * it.
 */
@NullMarked
package fixlab.compiler.internal.specialise;

import org.jspecify.annotations.NullMarked;
