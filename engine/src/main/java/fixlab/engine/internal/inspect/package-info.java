/** Looking inside a routine: its trace and its profile. */
@NullMarked
package fixlab.engine.internal.inspect;

import org.jspecify.annotations.NullMarked;
