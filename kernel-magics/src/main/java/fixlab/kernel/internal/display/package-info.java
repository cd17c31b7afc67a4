/** Results as a notebook shows them. */
@NullMarked
package fixlab.kernel.internal.display;

import org.jspecify.annotations.NullMarked;
