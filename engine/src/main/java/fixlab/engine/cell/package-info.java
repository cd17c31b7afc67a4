/** Notebook cells of assembly and C, whose routines become functions in expressions. */
@NullMarked
package fixlab.engine.cell;

import org.jspecify.annotations.NullMarked;
