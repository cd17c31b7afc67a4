/** The command line. {@code %avr} reads its line with the same options and code as {@code eval}. */
@NullMarked
package fixlab.dsl.internal.cli;

import org.jspecify.annotations.NullMarked;
