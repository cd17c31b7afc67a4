/** Code under test in its one form: machine code, an entry, a signature and a convention. */
@NullMarked
package fixlab.compiler.code;

import org.jspecify.annotations.NullMarked;
