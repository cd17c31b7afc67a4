/** Notebook cells of assembly and C, whose routines become functions in expressions. */
@NullMarked
package fixlab.dsl.internal.cell;

import org.jspecify.annotations.NullMarked;
