/** An expression's code, as files for real firmware. */
@NullMarked
package fixlab.engine.internal.export;

import org.jspecify.annotations.NullMarked;
