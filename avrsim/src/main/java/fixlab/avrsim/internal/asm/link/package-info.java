/**
 * What waits for addresses: expressions, symbols and sections, and the linker that ends the wait.
 */
@NullMarked
package fixlab.avrsim.internal.asm.link;

import org.jspecify.annotations.NullMarked;
