/**
 * Pieces of AVR code for the compiler to place. Each is written as an ordinary function; what it
 * reads, clobbers and demands of its registers is found from its machine code, so a routine's
 * {@code .S} file is its only description.
 */
@NullMarked
package fixlab.compiler.internal.template;

import org.jspecify.annotations.NullMarked;
