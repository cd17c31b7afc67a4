/** A small language of {@code int} variables and arrays, between AVR code and JVM bytecode. */
@NullMarked
package fixlab.avrsim.internal.translate.ir;

import org.jspecify.annotations.NullMarked;
