package fixlab.fixcore.internal;

import static java.math.BigDecimal.ONE;
import static java.math.RoundingMode.DOWN;
import static java.math.RoundingMode.FLOOR;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What each operation must give, in unbounded numbers and sharing no code with the twins. Values
 * are counted in LSBs.
 */
final class Definition {
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final Format format;
  private final Mode mode;
  private final BigDecimal one;

  record Result(int bits, int flags) {
    static Result of(int outcome) {
      return new Result(Outcome.bits(outcome), Outcome.flags(outcome));
    }
  }

  Definition(Format format, Mode mode) {
    this.format = format;
    this.mode = mode;
    this.one = TWO.pow(format.fractionBits());
  }

  /** Returns whether the operation has one right answer, rather than a bound on its error. */
  static boolean covers(Operation operation) {
    return switch (operation) {
      case SIN, COS, SIND, COSD -> false;
      default -> true;
    };
  }

  Result of(Operation operation, int rawA, int rawB) {
    BigDecimal a = BigDecimal.valueOf(rawA);
    BigDecimal b = BigDecimal.valueOf(rawB);
    return switch (operation) {
      case ADD -> fit(a.add(b));
      case SUBTRACT -> fit(a.subtract(b));
      case MULTIPLY -> fit(quotient(a.multiply(b), one, FLOOR));
      case SQUARE -> of(Operation.MULTIPLY, rawA, rawA);
      case DIVIDE -> rawB == 0 ? byZero(rawA) : fit(quotient(a.multiply(one), b, DOWN));
      case NEGATE -> fit(a.negate());
      case ABS -> fit(a.abs());
      case MIN -> fit(a.min(b));
      case MAX -> fit(a.max(b));
      case FLOOR -> fit(a.divide(one, 0, FLOOR).multiply(one));
      case SQRT -> rawA < 0 ? new Result(0, Outcome.DOMAIN) : fit(root(a.multiply(one)));
      case SHIFT_LEFT -> fit(a.multiply(TWO.pow(rawB)));
      case SHIFT_RIGHT -> fit(a.divide(TWO.pow(rawB), 0, FLOOR));
      case TO_FIX88 -> fit(quotient(a.multiply(TWO.pow(8)), one, FLOOR));
      case TO_FIX412 -> fit(quotient(a.multiply(TWO.pow(12)), one, FLOOR));
      case MULTFIX, MULTFIX_SLOW -> page().of(Operation.MULTIPLY, rawA, rawB);
      case DIVFIX_SLOW -> page().of(Operation.DIVIDE, rawA, rawB);
      case SQRTFIX, SQRTFIX_SLOW -> page().of(Operation.SQRT, rawA, 0);
      case RECIP -> rawA == 0 ? byZero(1) : page().reciprocal(a);
      case DIVFIX -> rawB == 0 ? byZero(rawA) : page().timesReciprocal(rawA, b);
      case SINEFIX -> cordic(rawA, 1);
      case COSFIX -> cordic(rawA, 0);
      case SIN, COS, SIND, COSD -> throw new IllegalArgumentException(operation + " is not exact");
      default -> throw new IllegalArgumentException(operation + " has no routine");
    };
  }

  private Definition page() {
    return new Definition(format, Mode.DEFAULT);
  }

  private BigDecimal quotient(BigDecimal n, BigDecimal d, RoundingMode truncation) {
    RoundingMode tiesUp = n.signum() == d.signum() ? RoundingMode.HALF_UP : RoundingMode.HALF_DOWN;
    return n.divide(d, 0, mode.rounding() == Rounding.NEAREST ? tiesUp : truncation);
  }

  private BigDecimal root(BigDecimal n) {
    BigDecimal below = new BigDecimal(n.toBigInteger().sqrt());
    boolean up = mode.rounding() == Rounding.NEAREST && below.add(HALF).pow(2).compareTo(n) <= 0;
    return up ? below.add(ONE) : below;
  }

  private Result fit(BigDecimal exact) {
    long value = exact.longValueExact();
    long clamped = Math.max(-32768, Math.min(32767, value));
    long wrapped = Math.floorMod(value + 32768, 65536) - 32768;
    return new Result(
        (int) (mode.overflow() == Overflow.SATURATE ? clamped : wrapped),
        clamped == value ? 0 : Outcome.OVERFLOW);
  }

  private static Result byZero(int numerator) {
    return new Result(numerator > 0 ? 32767 : numerator < 0 ? -32768 : 0, Outcome.DIV0);
  }

  private Result reciprocal(BigDecimal denominator) {
    BigDecimal scale = ONE;
    while (scaled(denominator.abs(), scale).compareTo(one) > 0) {
      scale = scale.multiply(HALF);
    }
    while (scaled(denominator.abs(), scale).compareTo(one.multiply(HALF)) < 0) {
      scale = scale.multiply(TWO);
    }
    BigDecimal d = scaled(denominator.abs(), scale);
    BigDecimal estimate = scaled(one, new BigDecimal("2.9142")).subtract(TWO.multiply(d));
    BigDecimal factor = TWO.multiply(one).subtract(quotient(d.multiply(estimate), one, FLOOR));
    BigDecimal magnitude = scaled(quotient(estimate.multiply(factor), one, FLOOR), scale);
    return fit(denominator.signum() < 0 ? magnitude.negate() : magnitude);
  }

  private static BigDecimal scaled(BigDecimal value, BigDecimal scale) {
    return value.multiply(scale).setScale(0, FLOOR);
  }

  private Result timesReciprocal(int numerator, BigDecimal denominator) {
    Result reciprocal = reciprocal(denominator);
    Result product = of(Operation.MULTIPLY, numerator, reciprocal.bits());
    return new Result(product.bits(), product.flags() | reciprocal.flags());
  }

  /** Sums the angles turned so far, as the page does, and takes them from their formula. */
  private static Result cordic(int target, int coordinate) {
    int[] vector = {(int) (0.607 * 256), 0};
    int turned = 0;
    for (int divisor = 1; divisor < 1 << 12; divisor *= 2) {
      int x = Math.floorDiv(vector[0], divisor);
      int y = Math.floorDiv(vector[1], divisor);
      int angle = (int) (256 * Math.toDegrees(Math.atan2(1, divisor)) + 1e-9);
      boolean left = target > turned;
      vector[0] += left ? -y : y;
      vector[1] += left ? x : -x;
      turned += left ? angle : -angle;
    }
    return new Result(vector[coordinate], Math.abs(target / 256.0) > 90 ? Outcome.DOMAIN : 0);
  }
}
