/** The chips that source files name, and the names of their registers, bits and vectors. */
@NullMarked
package fixlab.avrsim.internal.asm.device;

import org.jspecify.annotations.NullMarked;
