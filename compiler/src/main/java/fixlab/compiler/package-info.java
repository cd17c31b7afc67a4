/**
 * From expression text to a graph, and from the graph to values and to AVR code. This module is for
 * fixlab's own use: users are offered {@code fixlab.dsl}.
 */
@NullMarked
package fixlab.compiler;

import org.jspecify.annotations.NullMarked;
