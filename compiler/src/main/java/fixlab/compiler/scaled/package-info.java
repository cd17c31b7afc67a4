/** Algorithms on scaled whole numbers, which the functions and the designs are written in. */
@NullMarked
package fixlab.compiler.scaled;

import org.jspecify.annotations.NullMarked;
