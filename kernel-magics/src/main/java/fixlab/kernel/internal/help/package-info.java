/** What Tab and Shift-Tab offer in a magic. */
@NullMarked
package fixlab.kernel.internal.help;

import org.jspecify.annotations.NullMarked;
