/** Adds fixlab's magics to a Jupyter kernel that is not fixlab's own. */
@NullMarked
package fixlab.kernel;

import org.jspecify.annotations.NullMarked;
