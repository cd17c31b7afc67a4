/** Chooses the charts that show a table. */
@NullMarked
package fixlab.dsl.internal.plot;

import org.jspecify.annotations.NullMarked;
