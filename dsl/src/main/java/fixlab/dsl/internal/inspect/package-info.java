/** Looking inside a routine: its trace and its profile. */
@NullMarked
package fixlab.dsl.internal.inspect;

import org.jspecify.annotations.NullMarked;
