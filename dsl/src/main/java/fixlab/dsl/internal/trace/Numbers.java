package fixlab.dsl.internal.trace;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.parse.Literals;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Groovy's numbers as decimals. */
public final class Numbers {
  private Numbers() {}

  /** Returns a number's exact value. */
  public static BigDecimal decimal(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return Literals.requireModest(decimal);
    }
    if (value instanceof BigInteger integer) {
      return Literals.requireModest(new BigDecimal(integer));
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      // Whatever can fit a 16-bit format is exact as a double.
      return new BigDecimal(number.doubleValue());
    }
    throw new BadInputException("expected a number or a fixed-point value, not " + describe(value));
  }

  private static String describe(@Nullable Object value) {
    return value == null || value instanceof Number
        ? String.valueOf(value)
        : "a " + value.getClass().getSimpleName();
  }
}
