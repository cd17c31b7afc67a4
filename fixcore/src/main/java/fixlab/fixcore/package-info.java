/** Fixed-point values in the 8:8 and 4:12 formats. */
@NullMarked
package fixlab.fixcore;

import org.jspecify.annotations.NullMarked;
