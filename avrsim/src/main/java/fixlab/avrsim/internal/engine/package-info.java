/** Runs batches of calls, on the interpreter or on translated code. */
@NullMarked
package fixlab.avrsim.internal.engine;

import org.jspecify.annotations.NullMarked;
