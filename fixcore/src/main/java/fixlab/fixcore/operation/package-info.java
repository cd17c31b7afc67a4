/**
 * Each operation with its real meaning, Java twin and AVR routine. Start at {@link
 * fixlab.fixcore.operation.Operation}.
 */
@NullMarked
package fixlab.fixcore.operation;

import org.jspecify.annotations.NullMarked;
