/** Users' files, as their editors and tools save them: text, assembly, ELF and Intel HEX. */
@NullMarked
package fixlab.avrsim.internal.file;

import org.jspecify.annotations.NullMarked;
