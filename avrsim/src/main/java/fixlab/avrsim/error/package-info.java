/** The two ways in which any of fixlab's work fails, and the wording that messages share. */
@NullMarked
package fixlab.avrsim.error;

import org.jspecify.annotations.NullMarked;
