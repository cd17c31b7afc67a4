/**
 * Runs an expression over its inputs, in real numbers, in Java and on the emulated AVR, on all
 * cores and in constant memory.
 */
@NullMarked
package fixlab.engine.run;

import org.jspecify.annotations.NullMarked;
