/**
 * Evaluates a graph on the host: in real numbers for the column {@code exact}, and in fixed point
 * for the column {@code java}.
 */
@NullMarked
package fixlab.compiler.evaluate;

import org.jspecify.annotations.NullMarked;
