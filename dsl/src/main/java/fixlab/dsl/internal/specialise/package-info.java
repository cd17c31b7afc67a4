/**
 * Cheaper code for an operation with one constant operand. It gives the same bits as the general
 * routine, in every mode. All of it takes its operand in r25:r24 and leaves the result there.
 */
@NullMarked
package fixlab.dsl.internal.specialise;

import org.jspecify.annotations.NullMarked;
