/** What instructions do, in the form that both engines work from. */
@NullMarked
package fixlab.avrsim.internal.cpu;

import org.jspecify.annotations.NullMarked;
