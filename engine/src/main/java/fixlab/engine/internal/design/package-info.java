/**
 * The command {@code design}: it has the compiler search, and judges what that finds by running it.
 */
@NullMarked
package fixlab.engine.internal.design;

import org.jspecify.annotations.NullMarked;
