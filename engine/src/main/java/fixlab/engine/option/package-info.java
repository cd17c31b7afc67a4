/** The one table of options, and the one reader of their values. */
@NullMarked
package fixlab.engine.option;

import org.jspecify.annotations.NullMarked;
