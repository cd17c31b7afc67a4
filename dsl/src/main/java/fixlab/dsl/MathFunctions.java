package fixlab.dsl;

import fixlab.fixcore.operation.Operation;

/**
 * The functions that are within 1 LSB in every format: {@code avr(x: all) { exp(x) }}. Each has its
 * operands' format, or one that is given last, as in {@code exp(x, '16:16')}. Plain numbers stay
 * plain.
 */
public final class MathFunctions {
  private MathFunctions() {}

  /** Returns the tangent of an angle in radians. */
  public static Object tan(Object x) {
    return Functions.real(Operation.TAN, x);
  }

  /** Returns that in a format of its own. */
  public static Object tan(Object x, Object format) {
    return Formats.in(format, Operation.TAN, x);
  }

  /** Returns the arcsine, in radians. */
  public static Object asin(Object x) {
    return Functions.real(Operation.ASIN, x);
  }

  /** Returns that in a format of its own. */
  public static Object asin(Object x, Object format) {
    return Formats.in(format, Operation.ASIN, x);
  }

  /** Returns the arccosine, in radians. */
  public static Object acos(Object x) {
    return Functions.real(Operation.ACOS, x);
  }

  /** Returns that in a format of its own. */
  public static Object acos(Object x, Object format) {
    return Formats.in(format, Operation.ACOS, x);
  }

  /** Returns the arctangent, in radians. */
  public static Object atan(Object x) {
    return Functions.real(Operation.ATAN, x);
  }

  /** Returns that in a format of its own. */
  public static Object atan(Object x, Object format) {
    return Formats.in(format, Operation.ATAN, x);
  }

  /** Returns the angle of the point (x, y), in radians. */
  public static Object atan2(Object y, Object x) {
    return Functions.real(Operation.ATAN2, y, x);
  }

  /** Returns that in a format of its own. */
  public static Object atan2(Object y, Object x, Object format) {
    return Formats.in(format, Operation.ATAN2, y, x);
  }

  /** Returns the root of the sum of two squares, which cannot overflow on the way. */
  public static Object hypot(Object x, Object y) {
    return Functions.real(Operation.HYPOT, x, y);
  }

  /** Returns that in a format of its own. */
  public static Object hypot(Object x, Object y, Object format) {
    return Formats.in(format, Operation.HYPOT, x, y);
  }

  /** Returns e to a power. */
  public static Object exp(Object x) {
    return Functions.real(Operation.EXP, x);
  }

  /** Returns that in a format of its own. */
  public static Object exp(Object x, Object format) {
    return Formats.in(format, Operation.EXP, x);
  }

  /** Returns 2 to a power. */
  public static Object exp2(Object x) {
    return Functions.real(Operation.EXP2, x);
  }

  /** Returns that in a format of its own. */
  public static Object exp2(Object x, Object format) {
    return Formats.in(format, Operation.EXP2, x);
  }

  /** Returns the natural logarithm. */
  public static Object log(Object x) {
    return Functions.real(Operation.LOG, x);
  }

  /** Returns that in a format of its own. */
  public static Object log(Object x, Object format) {
    return Formats.in(format, Operation.LOG, x);
  }

  /** Returns the binary logarithm. */
  public static Object log2(Object x) {
    return Functions.real(Operation.LOG2, x);
  }

  /** Returns that in a format of its own. */
  public static Object log2(Object x, Object format) {
    return Formats.in(format, Operation.LOG2, x);
  }

  /** Returns the decimal logarithm. */
  public static Object log10(Object x) {
    return Functions.real(Operation.LOG10, x);
  }

  /** Returns that in a format of its own. */
  public static Object log10(Object x, Object format) {
    return Formats.in(format, Operation.LOG10, x);
  }

  /** Returns a power with any exponent. */
  public static Object pow(Object base, Object exponent) {
    return Functions.real(Operation.POW, base, exponent);
  }

  /** Returns that in a format of its own. */
  public static Object pow(Object base, Object exponent, Object format) {
    return Formats.in(format, Operation.POW, base, exponent);
  }

  /** Returns the hyperbolic tangent. */
  public static Object tanh(Object x) {
    return Functions.real(Operation.TANH, x);
  }

  /** Returns that in a format of its own. */
  public static Object tanh(Object x, Object format) {
    return Formats.in(format, Operation.TANH, x);
  }
}
