/**
 * Expression text, as {@code fixlab eval} and {@code %avr} take it. It has its own parser because
 * Groovy reads {@code (x) - y}, {@code 010} and {@code x^2} otherwise than a C programmer does, and
 * so that an expression loads no class and can run nothing but arithmetic.
 */
@NullMarked
package fixlab.compiler.parse;

import org.jspecify.annotations.NullMarked;
