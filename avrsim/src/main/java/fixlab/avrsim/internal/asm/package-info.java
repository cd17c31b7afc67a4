/**
 * The assembler. It reads each file once, reserving room for every statement, and fills in the
 * operands when the linker has given every label an address.
 */
@NullMarked
package fixlab.avrsim.internal.asm;

import org.jspecify.annotations.NullMarked;
