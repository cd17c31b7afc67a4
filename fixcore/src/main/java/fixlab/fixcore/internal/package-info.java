/**
 * The arithmetic on raw bits, and the AVR routine of each operation. Start at {@link
 * fixlab.fixcore.internal.Operation}. For fixlab's own modules; not public API.
 */
@NullMarked
package fixlab.fixcore.internal;

import org.jspecify.annotations.NullMarked;
