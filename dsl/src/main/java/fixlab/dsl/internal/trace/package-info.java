/**
 * What operators and functions do in Groovy: arithmetic on fixed-point values, and inside {@code
 * avr(...) { }} the recording of a graph.
 */
@NullMarked
package fixlab.dsl.internal.trace;

import org.jspecify.annotations.NullMarked;
