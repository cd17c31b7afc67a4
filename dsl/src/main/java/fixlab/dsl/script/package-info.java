/** Runs users' Groovy, as a script or as the cells of a notebook, with the DSL imported. */
@NullMarked
package fixlab.dsl.script;

import org.jspecify.annotations.NullMarked;
