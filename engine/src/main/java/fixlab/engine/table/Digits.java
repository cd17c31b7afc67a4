package fixlab.engine.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Prints doubles in plain digits, the same on every JVM and in every locale. NaN prints as nothing.
 */
public final class Digits {
  private static final int EXACT_DIGITS = 9;
  private static final int FRACTION_BITS = 12;
  private static final int MOST_WHOLE_DIGITS = 17;

  /** Below this a fixed-point value has at most 15 digits, so no shorter number stands for it. */
  private static final int ALWAYS_SHORTEST = 1000;

  private Digits() {}

  /** Returns the fewest digits that read back as the same double; fixed-point values in full. */
  public static String full(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    if (Math.abs(value) >= ALWAYS_SHORTEST && isFixedPoint(value)) {
      return plain(new BigDecimal(value));
    }
    // Double.toString gives a needless digit now and then before JDK 19; this is its successor.
    String shortest = NumberOutput.toString(value + 0.0, true);
    if (shortest.indexOf('E') >= 0) {
      return plain(new BigDecimal(shortest));
    }
    return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
  }

  /**
   * Returns a number as {@link #full(double)} does, but a whole number of these LSBs with every
   * digit.
   */
  public static String full(double value, double lsb) {
    return value % lsb == 0 && Math.abs(value / lsb) < 0x1p53
        ? plain(new BigDecimal(value))
        : full(value);
  }

  /** Returns a real result in enough digits to tell a hundredth of an LSB, if that is known. */
  public static String exact(double value, double lsb) {
    int needed = (int) Math.min(MOST_WHOLE_DIGITS, Math.log10(Math.abs(value / lsb) + 1) + 4);
    return value % lsb == 0 && needed < MOST_WHOLE_DIGITS
        ? full(value, lsb)
        : brief(value, Math.max(EXACT_DIGITS, needed));
  }

  /** Returns the LSB that decides the digits of a format's values, or NaN if the usual ones do. */
  public static double lsb(QFormat format) {
    return format.hasRoutines() ? Double.NaN : format.lsb();
  }

  /** Returns a routine's result in full; a float may be no number. */
  public static String result(double value) {
    return Double.isNaN(value) ? "NaN" : full(value);
  }

  /**
   * Returns so many significant digits, but all of those before the point unless they are too many.
   */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return full(value);
    }
    BigDecimal decimal = new BigDecimal(full(value));
    int whole = decimal.precision() - decimal.scale();
    if (whole > MOST_WHOLE_DIGITS) {
      return decimal.round(new MathContext(digits)).stripTrailingZeros().toString();
    }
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
