/**
 * An 8-bit AVR: assemble a program, then call its routines and count their cycles.
 *
 * <p>This package is the module's whole API, a thin layer over its subpackages. Those are for
 * fixlab's own use, and change without notice.
 */
@NullMarked
package fixlab.avrsim;

import org.jspecify.annotations.NullMarked;
