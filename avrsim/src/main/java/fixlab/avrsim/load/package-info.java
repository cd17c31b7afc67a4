/** Programs from assembly, ELF and Intel HEX. */
@NullMarked
package fixlab.avrsim.load;

import org.jspecify.annotations.NullMarked;
