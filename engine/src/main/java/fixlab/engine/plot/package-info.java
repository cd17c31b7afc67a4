/** Chooses the charts that show a table. */
@NullMarked
package fixlab.engine.plot;

import org.jspecify.annotations.NullMarked;
