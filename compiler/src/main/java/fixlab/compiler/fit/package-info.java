/** Tables and polynomials that stand in for a function of one value, fitted with their rounding. */
@NullMarked
package fixlab.compiler.fit;

import org.jspecify.annotations.NullMarked;
