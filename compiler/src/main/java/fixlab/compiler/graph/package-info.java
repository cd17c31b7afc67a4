/** The expression graph: what text and closures are traced into, and what every back end reads. */
@NullMarked
package fixlab.compiler.graph;

import org.jspecify.annotations.NullMarked;
