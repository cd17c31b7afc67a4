/** An 8-bit AVR: assemble a program, then call its routines and count their cycles. */
@NullMarked
package fixlab.avrsim;

import org.jspecify.annotations.NullMarked;
