package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import java.math.BigDecimal;

/**
 * Checks a shift count or an exponent, where an expression takes a plain integer and no fixed-point
 * value.
 */
public enum WholeNumber {
  SHIFT_COUNT("a shift count", 15),
  EXPONENT("an exponent", GraphBuilder.MAX_NODES);

  private final String description;
  private final int max;

  WholeNumber(String description, int max) {
    this.description = description;
    this.max = max;
  }

  /** Returns the number as an integer, if it is fit for this place. */
  public int of(BigDecimal number) {
    if (number.signum() < 0
        || number.compareTo(BigDecimal.valueOf(max)) > 0
        || number.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(rule());
    }
    return number.intValue();
  }

  public String rule() {
    return description + " must be a plain whole number from 0 to " + Wording.count(max);
  }
}
