/** The tabulating step: rows and summaries become the columns of a result. */
@NullMarked
package fixlab.engine.internal.report;

import org.jspecify.annotations.NullMarked;
