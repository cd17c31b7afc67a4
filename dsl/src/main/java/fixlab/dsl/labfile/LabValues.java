package fixlab.dsl.labfile;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of value that only a lab file has. */
final class LabValues {
  private static final BigDecimal MOST_POINTS = BigDecimal.valueOf(1_000_000);

  private LabValues() {}

  /** Takes a list, or one string of words. */
  static List<String> words(Object value) {
    return value instanceof Collection<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(value.toString().strip().split("[\\s,]+"));
  }

  static BigDecimal points(@Nullable Object value) {
    BigDecimal points = number("points", value);
    if (points.compareTo(MOST_POINTS) > 0 || points.stripTrailingZeros().scale() > 3) {
      throw new BadInputException(
          "points go up to a million, with at most three decimals; round " + value);
    }
    return points;
  }

  private static BigDecimal number(String what, @Nullable Object value) {
    if (value instanceof Number number
        && Double.isFinite(number.doubleValue())
        && number.doubleValue() >= 0) {
      return new BigDecimal(number.toString());
    }
    throw new BadInputException(what + " must be a number, 0 or more, not " + value);
  }

  static long whole(String what, @Nullable Object value, long least, long most) {
    BigDecimal number = number(what, value);
    if (number.stripTrailingZeros().scale() > 0
        || number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException(
          "%s must be a whole number from %s to %s, not %s"
              .formatted(what, least, Wording.count(most), value));
    }
    return number.longValue();
  }

  /** Returns text without the blank ends and the indentation that it has in the lab file. */
  static String block(String text) {
    return text.stripTrailing().replaceFirst("^\\s*\\n", "").stripIndent();
  }
}
