/**
 * What is made of a lab and its grades. Nothing in it depends on the time, the locale or the
 * machine.
 */
@NullMarked
package fixlab.labs.internal.output;

import org.jspecify.annotations.NullMarked;
