package fixlab.fixcore.word;

import fixlab.fixcore.internal.Degrees;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;

/** What an operation means in real numbers. Several operations may share one meaning. */
@SuppressWarnings("ImmutableEnumChecker") // Its field holds a pure function.
public enum RealFunction {
  SUM((a, b) -> a + b),
  DIFFERENCE((a, b) -> a - b),
  PRODUCT((a, b) -> a * b),
  QUOTIENT((a, b) -> b == 0 ? Double.NaN : a / b),
  RECIPROCAL((a, b) -> a == 0 ? Double.NaN : 1 / a),
  SQUARED((a, b) -> a * a),
  ROOT((a, b) -> Math.sqrt(a)),
  SAME((a, b) -> a),
  OPPOSITE((a, b) -> -a),
  MAGNITUDE((a, b) -> Math.abs(a)),
  LEAST(Math::min),
  GREATEST(Math::max),
  WHOLE_BELOW((a, b) -> Math.floor(a)),
  DOUBLED((a, b) -> Math.scalb(a, (int) b)),
  HALVED((a, b) -> Math.scalb(a, (int) -b)),
  WHOLE_ABOVE((a, b) -> Math.ceil(a)),
  WHOLE_NEAREST((a, b) -> Math.floor(a) + (a - Math.floor(a) < 0.5 ? 0 : 1)),
  REMAINDER((a, b) -> a % b),
  BITS_OF_BOTH((a, b) -> onBits(a, b, (x, y) -> x & y)),
  BITS_OF_EITHER((a, b) -> onBits(a, b, (x, y) -> x | y)),
  BITS_OF_ONE((a, b) -> onBits(a, b, (x, y) -> x ^ y)),
  SINE((a, b) -> StrictMath.sin(a)),
  COSINE((a, b) -> StrictMath.cos(a)),
  SINE_OF_DEGREES((a, b) -> Degrees.sin(a)),
  COSINE_OF_DEGREES((a, b) -> Degrees.cos(a)),
  TANGENT((a, b) -> StrictMath.tan(a)),
  ARCSINE((a, b) -> StrictMath.asin(a)),
  ARCCOSINE((a, b) -> StrictMath.acos(a)),
  ARCTANGENT((a, b) -> StrictMath.atan(a)),
  /** Of the point (b, a). As in C, that of the origin is 0. */
  ANGLE((a, b) -> StrictMath.atan2(a + 0.0, b + 0.0)),
  HYPOTENUSE(StrictMath::hypot),
  EXPONENTIAL((a, b) -> StrictMath.exp(a)),
  POWER_OF_TWO((a, b) -> StrictMath.pow(2, a)),
  LOGARITHM((a, b) -> a > 0 ? StrictMath.log(a) : Double.NaN),
  BINARY_LOGARITHM((a, b) -> a > 0 ? log2(a) : Double.NaN),
  DECIMAL_LOGARITHM((a, b) -> a > 0 ? StrictMath.log10(a) : Double.NaN),
  POWER((a, b) -> a == 0 && b < 0 ? Double.NaN : StrictMath.pow(a, b)),
  HYPERBOLIC_TANGENT((a, b) -> StrictMath.tanh(a));

  private final DoubleBinaryOperator inDoubles;

  RealFunction(DoubleBinaryOperator inDoubles) {
    this.inDoubles = inDoubles;
  }

  /** Returns its result as a double, the same on every JVM, or NaN where there is none. */
  public double apply(double a, double b) {
    return inDoubles.applyAsDouble(a, b);
  }

  /** Returns whether it works on bits, so takes and gives numbers of LSBs, rounded down. */
  public boolean isOnBits() {
    return this == BITS_OF_BOTH || this == BITS_OF_EITHER || this == BITS_OF_ONE;
  }

  /** Returns whether fixlab gives it within 1 LSB, and so promises no bits. */
  public boolean isApproximated() {
    return this == SINE || this == COSINE || compareTo(TANGENT) >= 0;
  }

  /** It is exact at a power of two, and loses no digits near 1. */
  private static double log2(double a) {
    int exponent = Math.getExponent(a * Math.sqrt(2));
    return exponent + StrictMath.log(Math.scalb(a, -exponent)) / StrictMath.log(2);
  }

  private static double onBits(double a, double b, LongBinaryOperator logic) {
    return Math.abs(a) < Long.MAX_VALUE && Math.abs(b) < Long.MAX_VALUE
        ? (double) logic.applyAsLong((long) Math.floor(a), (long) Math.floor(b))
        : Double.NaN;
  }
}
