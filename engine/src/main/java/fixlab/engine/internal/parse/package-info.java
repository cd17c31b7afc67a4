/** The first step of a request: its inputs become rows, and its formulas graphs. */
@NullMarked
package fixlab.engine.internal.parse;

import org.jspecify.annotations.NullMarked;
