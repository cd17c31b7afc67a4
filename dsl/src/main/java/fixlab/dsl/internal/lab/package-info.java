/** A lab as its instructor declares it, and the file that it is kept in. */
@NullMarked
package fixlab.dsl.internal.lab;

import org.jspecify.annotations.NullMarked;
