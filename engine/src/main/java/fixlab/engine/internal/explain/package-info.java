/** Takes one row of a job apart: where its error arises, and where its cycles go. */
@NullMarked
package fixlab.engine.internal.explain;

import org.jspecify.annotations.NullMarked;
