/** What fixlab changes while Groovy compiles; the run-time half is in {@code trace}. */
@NullMarked
package fixlab.dsl.internal.ast;

import org.jspecify.annotations.NullMarked;
