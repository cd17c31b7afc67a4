/**
 * The Groovy DSL. {@link fixlab.dsl.Dsl} and {@link fixlab.dsl.Functions} are all of its API; the
 * operators come with the class path.
 */
@NullMarked
package fixlab.dsl;

import org.jspecify.annotations.NullMarked;
