/** Finds and runs the outside tools that the tests compare fixlab with. */
@NullMarked
package fixlab.testkit;

import org.jspecify.annotations.NullMarked;
