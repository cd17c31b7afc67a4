/** The emulated chips, and the image of what one holds before it runs. */
@NullMarked
package fixlab.avrsim.chip;

import org.jspecify.annotations.NullMarked;
