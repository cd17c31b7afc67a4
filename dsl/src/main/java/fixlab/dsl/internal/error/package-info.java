/** Messages that give the place, the cause and the mend. */
@NullMarked
package fixlab.dsl.internal.error;

import org.jspecify.annotations.NullMarked;
