/** Turns Groovy's named arguments into the engine's request. */
@NullMarked
package fixlab.dsl.internal.argument;

import org.jspecify.annotations.NullMarked;
