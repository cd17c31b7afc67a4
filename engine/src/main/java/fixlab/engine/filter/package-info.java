/** Digital filters as step functions, and what fixed point does to them. */
@NullMarked
package fixlab.engine.filter;

import org.jspecify.annotations.NullMarked;
