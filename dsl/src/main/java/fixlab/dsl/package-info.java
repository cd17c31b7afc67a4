/**
 * The Groovy DSL: {@link fixlab.dsl.Dsl}, {@link fixlab.dsl.Functions}, plots, filters, signals and
 * labs as tests. The operators come with the class path. Subpackages are for fixlab's own use.
 */
@NullMarked
package fixlab.dsl;

import org.jspecify.annotations.NullMarked;
