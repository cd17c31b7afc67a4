/** The benchmark of the emulator. */
@NullMarked
package fixlab.bench;

import org.jspecify.annotations.NullMarked;
