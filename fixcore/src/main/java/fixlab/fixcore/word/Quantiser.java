package fixlab.fixcore.word;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Turns numbers into values of a format. They truncate toward zero, as in C. */
public record Quantiser(QFormat format, Rounder rounder) {
  private static final Pattern RAW_BITS = Pattern.compile("0[xX]\\p{XDigit}+");
  private static final int LONGEST_TEXT = 1000;
  private static final int LONGEST_PLAIN_NUMBER = 20;

  /** Further than this many digits from the point, a number is too large or rounds to zero. */
  private static final int DECADES = 100;

  /** Returns a number in the format's LSBs, whether it fits or not. */
  public BigInteger units(BigDecimal number) {
    // Scaling 1e999999999 or 1e-999999999 would take a billion digits.
    if (number.signum() == 0 || decade(number) < -DECADES) {
      return BigInteger.ZERO;
    }
    if (decade(number) > DECADES) {
      throw doesNotFit(number);
    }
    return rounder
        .ofQuotients()
        .round(number.multiply(Word.scaled(BigInteger.ONE, -format.fractionBits())));
  }

  /**
   * Returns a number as a value of the format.
   *
   * @throws ArithmeticException if it does not fit after rounding, whatever the mode
   */
  public Word toWord(BigDecimal number) {
    BigInteger units = units(number);
    if (!format.bounds().contains(Bounds.of(units))) {
      throw doesNotFit(number);
    }
    return format.word(units.longValue());
  }

  /** Returns the bits of {@link #toWord}. */
  public int toBits(BigDecimal number) {
    return toWord(number).bits();
  }

  /** Returns the bits of a double, as {@link #toBits(BigDecimal)} does for its exact value. */
  public int toBits(double number) {
    if (!Double.isFinite(number)) {
      throw doesNotFit(Double.toString(number));
    }
    double scaled = number / format.lsb();
    long units =
        rounder == Rounder.HALF_UP
            ? Math.round(scaled)
            : (long) (rounder == Rounder.HALF_EVEN ? Math.rint(scaled) : scaled);
    if (units < format.least() || units > format.most()) {
      throw doesNotFit(BigDecimal.valueOf(number).stripTrailingZeros());
    }
    return format.toBits(units);
  }

  /** Returns the bits of a decimal number, or of raw bits such as {@code 0xff80}. */
  public int parse(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new NumberFormatException(
          "a number has at most " + LONGEST_TEXT + " characters, not " + text.length());
    }
    String number = text.strip();
    if (RAW_BITS.matcher(number).matches() && number.length() <= 2 + 2 * format.bytes()) {
      return format.toBits(Long.parseLong(number.substring(2), 16));
    }
    try {
      return toBits(new BigDecimal(number));
    } catch (NumberFormatException e) {
      throw new NumberFormatException(
          "'%s' is not a number; write a decimal such as -1.5, or %s bits such as %s"
              .formatted(text, format.width(), format.word(0xfe80).toHexString()));
    }
  }

  private static long decade(BigDecimal number) {
    return (long) number.precision() - number.scale();
  }

  private ArithmeticException doesNotFit(BigDecimal number) {
    return doesNotFit(
        decade(number) <= LONGEST_PLAIN_NUMBER ? number.toPlainString() : number.toString());
  }

  private ArithmeticException doesNotFit(String number) {
    return new ArithmeticException(number + " does not fit " + format.withRange());
  }
}
