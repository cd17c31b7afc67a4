/**
 * Evaluates, verifies, explains and compares. Start at {@link fixlab.engine.Engine}. This module is
 * for fixlab's own use: users are offered {@code fixlab.dsl}.
 */
@NullMarked
package fixlab.engine;

import org.jspecify.annotations.NullMarked;
