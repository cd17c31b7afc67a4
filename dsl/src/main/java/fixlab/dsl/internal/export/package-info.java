/** An expression's code, as files for real firmware. */
@NullMarked
package fixlab.dsl.internal.export;

import org.jspecify.annotations.NullMarked;
