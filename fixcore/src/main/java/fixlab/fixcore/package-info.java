/**
 * Fixed-point values in the 8:8 and 4:12 formats. This package is the module's whole API; its
 * subpackages are for fixlab's own use.
 */
@NullMarked
package fixlab.fixcore;

import org.jspecify.annotations.NullMarked;
