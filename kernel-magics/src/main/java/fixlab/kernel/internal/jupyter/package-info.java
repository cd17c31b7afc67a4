/** The kernel process: IJava, with fixlab's magics. */
@NullMarked
package fixlab.kernel.internal.jupyter;

import org.jspecify.annotations.NullMarked;
