package fixlab.fixcore.operation;

import fixlab.fixcore.internal.Degrees;
import java.util.function.DoubleBinaryOperator;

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
  SINE((a, b) -> StrictMath.sin(a)),
  COSINE((a, b) -> StrictMath.cos(a)),
  SINE_OF_DEGREES((a, b) -> Degrees.sin(a)),
  COSINE_OF_DEGREES((a, b) -> Degrees.cos(a));

  private final DoubleBinaryOperator inDoubles;

  RealFunction(DoubleBinaryOperator inDoubles) {
    this.inDoubles = inDoubles;
  }

  /** Returns its result as a double, the same on every JVM, or NaN where there is none. */
  public double apply(double a, double b) {
    return inDoubles.applyAsDouble(a, b);
  }
}
