package fixlab.compiler.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Term;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** How names and numbers are spelled, in expressions and in the values of inputs alike. */
public final class Literals {
  /** The pattern of a name. */
  public static final String NAME = "[\\p{L}_][\\p{L}0-9_]*+";

  static final String HEX = "0[xX][0-9a-fA-F]++";

  /** The pattern of a number without its sign. */
  public static final String DECIMAL = "(?:[0-9]++(?:\\.[0-9]*+)?|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?";

  private static final Pattern HEX_PATTERN = Pattern.compile(HEX);
  private static final Pattern DECIMAL_PATTERN = Pattern.compile("[-+]?" + DECIMAL);
  private static final Pattern HUGE_EXPONENT = Pattern.compile("[eE][-+]?0*+[0-9]{4}");
  private static final int MAX_LENGTH = 100;
  private static final int MAX_SCALE = 9999;

  private Literals() {}

  /** Returns a decimal number, or the raw bits of a hexadecimal one. */
  public static Term number(Span span) {
    String text = span.text();
    if (text.length() > MAX_LENGTH) {
      throw span.error("a number can have at most " + MAX_LENGTH + " characters");
    }
    if (HEX_PATTERN.matcher(text).matches()) {
      if (text.substring(2).replaceFirst("^0+", "").length() > 2 * Integer.BYTES) {
        throw span.error("a hex number is raw bits, so at most 0xffffffff");
      }
      return new Term.Bits(Long.parseLong(text.substring(2), 16));
    }
    if (!DECIMAL_PATTERN.matcher(text).matches()) {
      throw span.error(
          text.matches("[-+]" + HEX)
              ? "raw bits take no sign: write them in two's complement, as 0xff80"
              : "expected a number, such as -1.5 or 0x0180");
    }
    if (HUGE_EXPONENT.matcher(text).find()) {
      throw span.error("the exponent of a number can have at most 3 digits");
    }
    return new Term.Decimal(new BigDecimal(text));
  }

  /** Refuses a number such as 1e-999999999, exact arithmetic on which would never end. */
  public static BigDecimal requireModest(BigDecimal number) {
    if (Math.abs((long) number.scale()) > MAX_SCALE) {
      throw new BadInputException("a number can have at most " + MAX_SCALE + " decimal places");
    }
    return number;
  }
}
