package fixlab.dsl;

import fixlab.avrsim.error.BadInputException;
import fixlab.dsl.internal.trace.Conditions;
import fixlab.dsl.internal.trace.Operators;
import fixlab.dsl.internal.trace.Traced;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import java.util.List;
import org.codehaus.groovy.runtime.InvokerHelper;

/**
 * The functions of the DSL: {@code sqrt(2.fix88)}, or {@code avr(x: all) { sqrt(x) }}.
 *
 * <p>The functions of mathematics leave plain numbers plain. Those named by the course page,
 * Cornell ECE 476's on fixed point, make them fixed point: 8:8, or the format of the surrounding
 * {@code avr}.
 */
public final class Functions {
  private Functions() {}

  /** Returns the absolute value. */
  public static Object abs(Object x) {
    return x instanceof Number
        ? InvokerHelper.invokeMethod(x, "abs", null)
        : real(Operation.ABS, x);
  }

  /** Returns the smaller value. */
  public static Object min(Object a, Object b) {
    if (a instanceof Number && b instanceof Number) {
      return Conditions.order(a, b) <= 0 ? a : b;
    }
    return Operators.apply(Operation.MIN, a, b);
  }

  /** Returns the larger value. */
  public static Object max(Object a, Object b) {
    if (a instanceof Number && b instanceof Number) {
      return Conditions.order(a, b) >= 0 ? a : b;
    }
    return Operators.apply(Operation.MAX, a, b);
  }

  /** Returns the largest whole number that is not above x. */
  public static Object floor(Object x) {
    return real(Operation.FLOOR, x);
  }

  /** Returns the square root. */
  public static Object sqrt(Object x) {
    return real(Operation.SQRT, x);
  }

  /** Returns the square root in a format of its own. */
  public static Object sqrt(Object x, Object format) {
    return Formats.in(format, Operation.SQRT, x);
  }

  /** Returns the sine of an angle in radians. */
  public static Object sin(Object x) {
    return real(Operation.SIN, x);
  }

  /** Returns the sine in a format of its own. */
  public static Object sin(Object x, Object format) {
    return Formats.in(format, Operation.SIN, x);
  }

  /** Returns the cosine of an angle in radians. */
  public static Object cos(Object x) {
    return real(Operation.COS, x);
  }

  /** Returns the cosine in a format of its own. */
  public static Object cos(Object x, Object format) {
    return Formats.in(format, Operation.COS, x);
  }

  /** Returns the sine of an angle in degrees; 8:8 only. */
  public static Object sind(Object x) {
    return real(Operation.SIND, x);
  }

  /** Returns the cosine of an angle in degrees; 8:8 only. */
  public static Object cosd(Object x) {
    return real(Operation.COSD, x);
  }

  /** Returns a number or a fixed-point value in 8:8. */
  public static Object fix88(Object x) {
    return x instanceof Number
        ? Operators.convert(x, Format.FIX88)
        : InvokerHelper.getProperty(x, "fix88");
  }

  /** Returns a number or a fixed-point value in 4:12. */
  public static Object fix412(Object x) {
    return x instanceof Number
        ? Operators.convert(x, Format.FIX412)
        : InvokerHelper.getProperty(x, "fix412");
  }

  /** Returns the product, by the fast multiply. */
  public static Object multfix(Object a, Object b) {
    return Operators.apply(Operation.MULTFIX, a, b);
  }

  /** Returns {@link #multfix}. */
  public static Object mult_opt(Object a, Object b) {
    return Operators.apply(Operation.MULTFIX, a, b);
  }

  /** Returns the product, by the macro's steps in 32 bits. */
  public static Object multfixSlow(Object a, Object b) {
    return Operators.apply(Operation.MULTFIX_SLOW, a, b);
  }

  /** Returns the quotient, by Newton-Raphson; 8:8 only. */
  public static Object divfix(Object a, Object b) {
    return Operators.apply(Operation.DIVFIX, a, b);
  }

  /** Returns the quotient, by the macro's steps in 32 bits. */
  public static Object divfixSlow(Object a, Object b) {
    return Operators.apply(Operation.DIVFIX_SLOW, a, b);
  }

  /** Returns the reciprocal, by Newton-Raphson; 8:8 only. */
  public static Object recip(Object x) {
    return Operators.apply(Operation.RECIP, x);
  }

  /** Returns the square root, by successive approximation; 8:8 only. */
  public static Object sqrtfix(Object x) {
    return Operators.apply(Operation.SQRTFIX, x);
  }

  /** Returns the square root, by the macro's steps in 32 bits. */
  public static Object sqrtfixSlow(Object x) {
    return Operators.apply(Operation.SQRTFIX_SLOW, x);
  }

  /** Returns the sine, by CORDIC; 8:8 only. */
  public static Object sinefix(Object degrees) {
    return Operators.apply(Operation.SINEFIX, degrees);
  }

  /** Returns the cosine, by CORDIC; 8:8 only. */
  public static Object cosfix(Object degrees) {
    return Operators.apply(Operation.COSFIX, degrees);
  }

  /**
   * Returns the sine and the cosine, from one run of CORDIC: {@code def (s, c) = SinCos(angle)}.
   */
  public static Pair SinCos(Object degrees) {
    return new Pair(sinefix(degrees), cosfix(degrees));
  }

  /** A sine and a cosine. */
  public record Pair(Object sin, Object cos) {
    /** Returns the sine for 0 and the cosine for 1, which lets Groovy take the pair apart. */
    public Object getAt(int index) {
      return List.of(sin, cos).get(index);
    }
  }

  /** Returns a whole number as fixed point. */
  public static Object int2fix(int number) {
    return Operators.constant(number);
  }

  /** Returns a number as fixed point. */
  public static Object float2fix(Number number) {
    return Operators.constant(number);
  }

  /** Returns the integer part, rounded down. */
  public static int fix2int(Object x) {
    return (int) Math.floor(fix2float(x));
  }

  /** Returns the exact value. */
  public static double fix2float(Object x) {
    if (Operators.isFixed(x)) {
      return Numbers.toDouble(Traced.settled(x));
    }
    throw new BadInputException("expected a fixed-point value, not " + x);
  }

  static Object real(Operation operation, Object x) {
    return x instanceof Number number
        ? (Object) operation.exact(number.doubleValue(), 0)
        : Operators.apply(operation, x);
  }

  static Object real(Operation operation, Object a, Object b) {
    return a instanceof Number first && b instanceof Number last
        ? (Object) operation.exact(first.doubleValue(), last.doubleValue())
        : Operators.apply(operation, a, b);
  }
}
