/** Results as Tablesaw columns, and those as text and CSV. */
@NullMarked
package fixlab.engine.table;

import org.jspecify.annotations.NullMarked;
