/**
 * The instruction set, described once for the assembler, the decoder and the engines. The facts are
 * those of Microchip's AVR Instruction Set Manual, for the AVRe+ core with a 16-bit program
 * counter.
 */
@NullMarked
package fixlab.avrsim.isa;

import org.jspecify.annotations.NullMarked;
