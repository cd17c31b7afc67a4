/**
 * Proves, hands out and grades lab assignments, and never sees Groovy. This module is for fixlab's
 * own use: users are offered {@code fixlab.dsl}.
 */
@NullMarked
package fixlab.labs;

import org.jspecify.annotations.NullMarked;
