/** The values that inputs take, and the rows that their combinations make. */
@NullMarked
package fixlab.engine.input;

import org.jspecify.annotations.NullMarked;
