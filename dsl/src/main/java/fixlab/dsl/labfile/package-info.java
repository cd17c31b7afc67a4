/** Reads a lab file, which is Groovy, into the lab that it declares. */
@NullMarked
package fixlab.dsl.labfile;

import org.jspecify.annotations.NullMarked;
