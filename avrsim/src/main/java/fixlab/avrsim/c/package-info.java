/** C, compiled by the user's own avr-gcc. */
@NullMarked
package fixlab.avrsim.c;

import org.jspecify.annotations.NullMarked;
