/**
 * Compiles a graph to one AVR function: selects code for each node, orders it, allocates registers
 * and writes assembly.
 */
@NullMarked
package fixlab.compiler.codegen;

import org.jspecify.annotations.NullMarked;
