/** Calls AVR code: on the interpreter, on translated code, or step by step. */
@NullMarked
package fixlab.avrsim.emulator;

import org.jspecify.annotations.NullMarked;
