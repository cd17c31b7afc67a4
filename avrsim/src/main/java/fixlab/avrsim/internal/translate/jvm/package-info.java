/** Makes JVM classes of blocks. */
@NullMarked
package fixlab.avrsim.internal.translate.jvm;

import org.jspecify.annotations.NullMarked;
