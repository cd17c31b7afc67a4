/** Results as Tablesaw columns, and columns as text and CSV. */
@NullMarked
package fixlab.dsl.internal.table;

import org.jspecify.annotations.NullMarked;
