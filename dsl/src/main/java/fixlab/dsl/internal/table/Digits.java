package fixlab.dsl.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Prints doubles in plain digits, the same on every JVM and in every locale. NaN prints as nothing.
 */
public final class Digits {
  private static final int FRACTION_BITS = 12;
  private static final long FIVE_TO_THE_FRACTION_BITS = 244_140_625;
  private static final int ALWAYS_DISTINCT = 15;

  private Digits() {}

  /** Returns the fewest digits that read back as the same double; fixed-point values in full. */
  public static String full(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    if (isFixedPoint(value)) {
      long lsbs = (long) Math.scalb(value, FRACTION_BITS);
      return plain(BigDecimal.valueOf(lsbs * FIVE_TO_THE_FRACTION_BITS, FRACTION_BITS));
    }
    // Double.toString gives a needless digit now and then before JDK 19.
    BigDecimal exact = new BigDecimal(value);
    for (int digits = ALWAYS_DISTINCT; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == value) {
        return plain(rounded);
      }
    }
  }

  /** Returns a routine's result in full; a float may be no number. */
  public static String result(double value) {
    return Double.isNaN(value) ? "NaN" : full(value);
  }

  /** Returns so many significant digits, but all of those before the point. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return full(value);
    }
    BigDecimal decimal = new BigDecimal(full(value));
    int whole = decimal.precision() - decimal.scale();
    return plain(decimal.round(new MathContext(Math.max(digits, whole))));
  }

  /** Returns a fixed-point value in full, and any other to so many significant digits. */
  static String brief(double value, int digits) {
    return isFixedPoint(value) ? full(value) : rounded(value, digits);
  }

  private static boolean isFixedPoint(double value) {
    double lsbs = Math.scalb(value, FRACTION_BITS);
    return Math.abs(lsbs) <= Integer.MAX_VALUE && lsbs == Math.rint(lsbs);
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
