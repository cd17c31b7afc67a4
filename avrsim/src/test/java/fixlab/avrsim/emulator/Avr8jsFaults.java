package fixlab.avrsim.emulator;

import fixlab.testkit.ReferenceEmulator;
import java.util.function.UnaryOperator;

/**
 * avr8js 0.21 departs from the instruction set manual, and from simavr, in five ways, which {@link
 * PitfallsTest} pins. A program is compared with it in a form on which they have no effect.
 */
final class Avr8jsFaults {
  private Avr8jsFaults() {}

  /** Returns the filter for the instructions of a program that a reference is to run. */
  static UnaryOperator<String> filterFor(ReferenceEmulator reference) {
    return reference == ReferenceEmulator.AVR8JS ? Avr8jsFaults::masked : UnaryOperator.identity();
  }

  /** Returns an instruction, followed by what wipes out any flag that avr8js may get wrong. */
  private static String masked(String instruction) {
    return switch (instruction.split(" ")[0]) {
      case "add", "adc", "sub", "subi", "cp", "cpi", "sbiw" -> instruction + "\n clh";
      case "sbc", "sbci", "cpc" -> instruction + "\n clh \n brcc .+2 \n clz";
      case "neg" -> instruction + "\n clh \n clv \n cls";
      case "fmulsu" -> instruction + "\n clz";
      default -> instruction.replace("cbi", "sbi");
    };
  }
}
