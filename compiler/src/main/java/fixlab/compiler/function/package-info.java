/** The functions that are within 1 LSB, each written once for all formats. */
@NullMarked
package fixlab.compiler.function;

import org.jspecify.annotations.NullMarked;
