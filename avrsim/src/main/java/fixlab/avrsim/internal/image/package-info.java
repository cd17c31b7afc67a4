/** What a chip holds before it runs, and where each part came from. */
@NullMarked
package fixlab.avrsim.internal.image;

import org.jspecify.annotations.NullMarked;
