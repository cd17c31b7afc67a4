/**
 * The {@code fixlab} command: words in, one call, something to print out. Its classes are for
 * fixlab's own use.
 */
@NullMarked
package fixlab.cli;

import org.jspecify.annotations.NullMarked;
