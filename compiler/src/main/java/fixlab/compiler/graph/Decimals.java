package fixlab.compiler.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Says which number a double stands for: whoever writes 0.1 means a tenth. */
public final class Decimals {
  /** A double of at most so many significant bits is a binary fraction, as samples and bits are. */
  private static final int BINARY_BITS = 32;

  private static final int SURE_DIGITS = 15;
  private static final int MANTISSA_BITS = 52;

  private Decimals() {}

  /**
   * Returns a binary fraction as it is, and otherwise the shortest decimal that gives this double.
   */
  public static BigDecimal meant(double value) {
    BigDecimal binary = new BigDecimal(value);
    for (int digits = SURE_DIGITS; !isBinary(value); digits++) {
      BigDecimal decimal = binary.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (decimal.doubleValue() == value) {
        return decimal.stripTrailingZeros();
      }
    }
    return binary;
  }

  /** Returns whether {@link #meant} gives a number back from its double. */
  public static boolean survives(BigDecimal number, double value) {
    return (number.precision() <= SURE_DIGITS
            && !isBinary(value)
            && Math.abs(value) >= Double.MIN_NORMAL)
        || meant(value).compareTo(number) == 0;
  }

  /** Returns whether a double stands for exactly itself. */
  public static boolean isBinary(double value) {
    return significantBits(value) <= BINARY_BITS;
  }

  /** Returns how many bits a double has from its first 1 to its last. */
  public static int significantBits(double value) {
    return MANTISSA_BITS
        + 1
        - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | 1L << MANTISSA_BITS);
  }
}
