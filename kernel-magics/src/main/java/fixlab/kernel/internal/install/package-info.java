/** The commands that put the kernel where Jupyter finds it, and that start Jupyter. */
@NullMarked
package fixlab.kernel.internal.install;

import org.jspecify.annotations.NullMarked;
