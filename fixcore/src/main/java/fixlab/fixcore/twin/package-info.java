/** The form of an operation's Java side: bits in, bits and flags out. */
@NullMarked
package fixlab.fixcore.twin;

import org.jspecify.annotations.NullMarked;
