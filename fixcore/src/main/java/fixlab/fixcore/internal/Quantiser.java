package fixlab.fixcore.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/**
 * Turns numbers into the bits of a 16-bit format.
 *
 * @param fractionBits the bits to the right of the point
 * @param nearest whether to round to nearest rather than toward zero
 */
public record Quantiser(int fractionBits, boolean nearest) {
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final Pattern RAW_BITS = Pattern.compile("0[xX]\\p{XDigit}{1,4}");
  private static final int LONGEST_TEXT = 1000;
  private static final int LONGEST_PLAIN_NUMBER = 20;

  /** Further than this many digits from the point, a number is too large or rounds to zero. */
  private static final int DECADES = 6;

  /**
   * Returns the sign-extended bits of a number.
   *
   * @throws ArithmeticException if it does not fit after rounding, whatever the mode
   */
  public int toBits(BigDecimal number) {
    // Scaling 1e999999999 or 1e-999999999 would take a billion digits.
    long decade = (long) number.precision() - number.scale();
    if (number.signum() == 0 || decade < -DECADES) {
      return 0;
    }
    if (decade <= DECADES) {
      BigDecimal scaled = number.multiply(BigDecimal.valueOf(1L << fractionBits));
      BigDecimal rounded =
          nearest
              ? scaled.add(HALF).setScale(0, RoundingMode.FLOOR)
              : scaled.setScale(0, RoundingMode.DOWN);
      long bits = rounded.longValue();
      if (bits == (short) bits) {
        return (int) bits;
      }
    }
    throw doesNotFit(decade <= LONGEST_PLAIN_NUMBER ? number.toPlainString() : number.toString());
  }

  /** Returns the bits of a double, as {@link #toBits(BigDecimal)} does for its exact value. */
  public int toBits(double number) {
    if (!Double.isFinite(number)) {
      throw doesNotFit(Double.toString(number));
    }
    double scaled = Math.scalb(number, fractionBits);
    long bits = nearest ? Math.round(scaled) : (long) scaled;
    // The decimal path words the refusal.
    return bits == (short) bits
        ? (int) bits
        : toBits(BigDecimal.valueOf(number).stripTrailingZeros());
  }

  /** Returns the sign-extended bits of a decimal number, or of raw bits such as {@code 0xff80}. */
  public int parse(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new NumberFormatException(
          "a number has at most " + LONGEST_TEXT + " characters, not " + text.length());
    }
    String number = text.strip();
    if (RAW_BITS.matcher(number).matches()) {
      return (short) Integer.parseInt(number.substring(2), 16);
    }
    try {
      return toBits(new BigDecimal(number));
    } catch (NumberFormatException e) {
      throw new NumberFormatException(
          "'"
              + text
              + "' is not a number; write a decimal such as -1.5, or 16 bits such as 0xfe80");
    }
  }

  private ArithmeticException doesNotFit(String number) {
    int integerBits = Short.SIZE - fractionBits;
    BigDecimal largest = new BigDecimal(Math.scalb((double) Short.MAX_VALUE, -fractionBits));
    return new ArithmeticException(
        "%s does not fit %s:%s, whose range is %s to %s"
            .formatted(
                number, integerBits, fractionBits, Short.MIN_VALUE >> fractionBits, largest));
  }
}
