/**
 * Follows a routine from its entry, works out what is known at each instruction, and writes only
 * the arithmetic and the guards that this knowledge leaves open.
 */
@NullMarked
package fixlab.avrsim.internal.translate.lower;

import org.jspecify.annotations.NullMarked;
