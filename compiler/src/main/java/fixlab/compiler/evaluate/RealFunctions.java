package fixlab.compiler.evaluate;

import ch.obermuhlner.math.big.BigDecimalMath;
import fixlab.fixcore.word.RealFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/** The elementary functions of {@link Real} numbers. */
final class RealFunctions {
  private static final MathContext DIGITS = Real.WORKING;
  private static final Real ZERO = Real.of(0);
  private static final Real ONE = Real.of(1);
  private static final Real TWO = Real.of(2);
  private static final Real TEN = Real.of(10);

  /** The exponential of anything larger has more decades than a {@link Real}. */
  private static final double LARGEST_EXPONENT = 2e8;

  private static final int LARGEST_EXACT_POWER = 64;

  private RealFunctions() {}

  static Real apply(RealFunction function, Real a, Real b) {
    return switch (function) {
      case SINE -> odd(a, BigDecimalMath::sin);
      case COSINE -> a.isZero() ? ONE : a.irrational(BigDecimalMath.cos(a.decimal(), DIGITS));
      case TANGENT -> quotient(apply(RealFunction.SINE, a, a), apply(RealFunction.COSINE, a, a));
      case ARCSINE -> angle(a, otherLeg(a));
      case ARCCOSINE -> angle(otherLeg(a), a);
      case ARCTANGENT -> angle(a, ONE);
      case ANGLE -> angle(a, b);
      case HYPOTENUSE -> root(sum(a.times(a), b.times(b)));
      case EXPONENTIAL -> exponential(a);
      case POWER_OF_TWO -> power(TWO, a);
      case LOGARITHM -> logarithm(a);
      case BINARY_LOGARITHM -> quotient(logarithm(a), logarithm(TWO));
      case DECIMAL_LOGARITHM -> quotient(logarithm(a), logarithm(TEN));
      case POWER -> power(a, b);
      case HYPERBOLIC_TANGENT ->
          Math.abs(a.decimal().doubleValue()) > 2.0 * DIGITS.getPrecision()
              ? a.irrational(BigDecimal.valueOf(a.decimal().signum()))
              : odd(a, BigDecimalMath::tanh);
      default -> throw new IllegalArgumentException(function + " is no elementary function");
    };
  }

  private static Real odd(Real a, BiFunction<BigDecimal, MathContext, BigDecimal> function) {
    return a.top().signum() == 0 ? a : a.irrational(function.apply(a.decimal(), DIGITS));
  }

  private static Real otherLeg(Real leg) {
    return root(sum(ONE, leg.times(leg).negated()));
  }

  private static Real angle(Real y, Real x) {
    OptionalInt up = y.compare(ZERO);
    OptionalInt right = x.compare(ZERO);
    if (up.isEmpty() || right.isEmpty()) {
      return Real.NONE;
    }
    if (up.getAsInt() == 0 && right.getAsInt() >= 0) {
      return ZERO;
    }
    Real worse = y.quality().compareTo(x.quality()) > 0 ? y : x;
    return worse.irrational(BigDecimalMath.atan2(y.decimal(), x.decimal(), DIGITS));
  }

  private static Real exponential(Real a) {
    double size = a.doubleValue();
    if (a.isZero() || !(Math.abs(size) < LARGEST_EXPONENT)) {
      return a.isZero() ? ONE : size < 0 ? a.irrational(BigDecimal.ZERO) : Real.NONE;
    }
    return a.irrational(BigDecimalMath.exp(a.decimal(), DIGITS));
  }

  private static Real logarithm(Real a) {
    if (a.compare(ZERO).orElse(0) <= 0) {
      return Real.NONE;
    }
    return a.compare(ONE).orElse(1) == 0
        ? ZERO
        : a.irrational(BigDecimalMath.log(a.decimal(), DIGITS));
  }

  private static Real power(Real base, Real exponent) {
    Real whole = exponent.floor();
    boolean isWhole = exponent.compare(whole).orElse(1) == 0;
    if (isWhole && Math.abs(whole.doubleValue()) <= LARGEST_EXACT_POWER) {
      Real power =
          Collections.nCopies((int) Math.abs(whole.doubleValue()), base).stream()
              .reduce(ONE, Real::times);
      return whole.top().signum() < 0 ? quotient(ONE, power) : power;
    }
    if (base.isZero()) {
      return exponent.compare(ZERO).orElse(0) > 0 ? ZERO : Real.NONE;
    }
    boolean mirrors = isWhole && base.top().signum() < 0;
    Real size = exponential(exponent.times(logarithm(mirrors ? base.negated() : base)));
    return mirrors && whole.top().toBigInteger().testBit(0) ? size.negated() : size;
  }

  private static Real sum(Real a, Real b) {
    return Real.apply(RealFunction.SUM, a, b);
  }

  private static Real quotient(Real a, Real b) {
    return Real.apply(RealFunction.QUOTIENT, a, b);
  }

  private static Real root(Real a) {
    return Real.apply(RealFunction.ROOT, a, a);
  }
}
