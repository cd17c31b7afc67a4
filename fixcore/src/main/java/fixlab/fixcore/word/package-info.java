/** The arithmetic of every format: the exact result, then one conversion. For fixlab's own use. */
@NullMarked
package fixlab.fixcore.word;

import org.jspecify.annotations.NullMarked;
