/** Commands as words: what the shell and the magics share. */
@NullMarked
package fixlab.engine.command;

import org.jspecify.annotations.NullMarked;
