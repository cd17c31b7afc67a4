/**
 * From a real formula to fixed-point expressions that meet an error: the search behind {@code
 * design}.
 */
@NullMarked
package fixlab.compiler.design;

import org.jspecify.annotations.NullMarked;
