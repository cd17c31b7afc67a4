/** How a routine is called: where its values go, and what it must leave as it found it. */
@NullMarked
package fixlab.avrsim.call;

import org.jspecify.annotations.NullMarked;
