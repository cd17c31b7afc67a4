package fixlab.avrsim;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import java.util.Collections;

/**
 * Machine code for one chip, whose functions can be called: {@code program.routine("mul88", 2)}. A
 * program is immutable.
 */
public final class Program {

  private final Image image;

  Program(Image image) {
    this.image = image;
  }

  /** Returns the chip that the program was made for. */
  public Mcu mcu() {
    return Mcu.valueOf(image.mcu().name());
  }

  /** Returns how much program memory the code and its tables take. */
  public int flashBytes() {
    return image.flashBytes();
  }

  /**
   * Returns the function at a label. It must follow avr-gcc's calling convention, take {@code
   * parameters} arguments of 16 bits and return 16 bits.
   *
   * @throws IllegalArgumentException if there is no such label, or the arguments do not fit SRAM
   */
  public Routine routine(String symbol, int parameters) {
    int address = address(symbol);
    if (parameters < 0 || parameters > mcu().sramBytes()) {
      throw new IllegalArgumentException(
          "a routine on the " + mcu() + " cannot take " + parameters + " arguments");
    }
    Convention convention =
        Convention.avrGcc(image.mcu(), Collections.nCopies(parameters, Short.BYTES), Short.BYTES);
    return new Routine(new Subroutine(image, address, convention));
  }

  /**
   * Returns the byte address of a label in flash.
   *
   * @throws IllegalArgumentException if there is no such label
   */
  public int address(String symbol) {
    return image.address(symbol);
  }
}
