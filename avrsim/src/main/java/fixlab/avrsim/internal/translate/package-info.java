/**
 * Translates a routine to JVM bytecode: {@code lower} makes {@code ir} of the machine code, and
 * {@code jvm} makes classes of that.
 *
 * <p>Translated code never reports a fault. Wherever a rule might be broken it has a guard, and
 * when a guard fails it <em>hands the row back</em>: the interpreter runs that call from the start.
 * So the engines cannot differ in their messages, and a guard may be too strict but never too lax.
 */
@NullMarked
package fixlab.avrsim.internal.translate;

import org.jspecify.annotations.NullMarked;
