/** Users' text files as their editors save them, and the files that those include. */
@NullMarked
package fixlab.avrsim.text;

import org.jspecify.annotations.NullMarked;
