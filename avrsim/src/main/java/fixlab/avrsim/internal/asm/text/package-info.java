/** Assembly as text: dialects, lines, tokens, and errors with their places. */
@NullMarked
package fixlab.avrsim.internal.asm.text;

import org.jspecify.annotations.NullMarked;
