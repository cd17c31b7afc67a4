package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;

/**
 * Checks a shift count or an exponent, where an expression takes a plain integer and no fixed-point
 * value.
 */
public record WholeNumber(String description, int max) {
  public static final WholeNumber EXPONENT = new WholeNumber("an exponent", GraphBuilder.MAX_NODES);

  /** Returns the rule for shifting a value of this format. */
  public static WholeNumber shiftCount(QFormat format) {
    return new WholeNumber("a shift count", (format.isWide() ? Long.SIZE : format.width()) - 1);
  }

  /** Returns the number as an integer, if it is fit for this place. */
  public int of(BigDecimal number) {
    if (!accepts(number)) {
      throw new BadInputException(rule());
    }
    return number.intValue();
  }

  public boolean accepts(BigDecimal number) {
    return number.signum() >= 0
        && number.compareTo(BigDecimal.valueOf(max)) <= 0
        && number.stripTrailingZeros().scale() <= 0;
  }

  public String rule() {
    return description + " must be a plain whole number from 0 to " + Wording.count(max);
  }
}
