package fixlab.avrsim;

import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.engine.Engines;
import fixlab.avrsim.internal.image.Image;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Machine code for one chip, whose functions can be called: {@code program.routine("mul88", 2)}. A
 * program is immutable.
 */
public final class Program {
  private static final int LABELS_SHOWN = 20;

  private final Image image;

  /** Not for users: the assembler and the loaders make programs. */
  public Program(Image image) {
    this.image = image;
  }

  /** Returns the chip that the program was made for. */
  public Mcu mcu() {
    return image.mcu();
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
        Convention.avrGcc(mcu(), Collections.nCopies(parameters, Short.BYTES), Short.BYTES);
    return new Routine(new Engines(new Callee(image, address, convention)));
  }

  /**
   * Returns the byte address of a label in flash.
   *
   * @throws IllegalArgumentException if there is no such label
   */
  public int address(String symbol) {
    Integer address = image.symbols().get(symbol);
    if (address == null) {
      throw new IllegalArgumentException("there is no label " + symbol + "; " + labels());
    }
    return address;
  }

  /** Not for users: the result's type is internal and may change. */
  public Image image() {
    return image;
  }

  /** Lists the user's own labels before those of the tools, which start with _ or a dot. */
  private String labels() {
    List<String> labels =
        image.symbols().keySet().stream()
            .sorted(
                Comparator.comparing((String label) -> label.matches("[_.].*"))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    if (labels.isEmpty()) {
      return "the program has no labels, so give a byte address, as 0x0000";
    }
    int shown = Math.min(labels.size(), LABELS_SHOWN);
    return "the labels are "
        + String.join(", ", labels.subList(0, shown))
        + (shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "");
  }
}
