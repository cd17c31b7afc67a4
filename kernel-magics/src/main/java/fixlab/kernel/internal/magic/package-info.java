/** The magics: finding them in a cell, and what they do. */
@NullMarked
package fixlab.kernel.internal.magic;

import org.jspecify.annotations.NullMarked;
