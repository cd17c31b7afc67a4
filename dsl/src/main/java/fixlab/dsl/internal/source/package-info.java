/**
 * Compiles and runs users' Groovy, and turns its failures into short messages that name the line.
 */
@NullMarked
package fixlab.dsl.internal.source;

import org.jspecify.annotations.NullMarked;
