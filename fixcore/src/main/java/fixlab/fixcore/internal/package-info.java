/** The arithmetic on raw bits, written once for both formats. */
@NullMarked
package fixlab.fixcore.internal;

import org.jspecify.annotations.NullMarked;
