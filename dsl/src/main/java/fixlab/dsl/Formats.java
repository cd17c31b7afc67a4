package fixlab.dsl;

import fixlab.dsl.internal.trace.Operators;
import fixlab.fixcore.operation.Operation;
import java.util.Arrays;
import java.util.List;
import org.codehaus.groovy.runtime.InvokerHelper;

/**
 * The functions for values of any format: {@code avr(adc: '0..1023@uint16') { adc * fix(5/1024,
 * 'u0:16') }}.
 *
 * <p>A format is a name such as {@code 'Q15'}, a {@code FixedType}, or the class {@code Fix88} or
 * {@code Fix412}. A value of 8:8 or 4:12 has that class, and any other is a {@code Fixed}.
 */
public final class Formats {
  private Formats() {}

  /** Returns a number or a value in a format. */
  public static Object fix(Object x, Object format) {
    return Operators.fix(x, format);
  }

  /** Returns a value on which sums, products and shifts are exact. */
  public static Object wide(Object x) {
    return Operators.apply(Operation.WIDE, x);
  }

  /** Returns the same bits in another format of their width. */
  public static Object reinterpret(Object x, Object format) {
    return Operators.reinterpret(x, format);
  }

  /** Says that the operations between its brackets are meant to overflow. */
  public static Object wrap(Object x) {
    return Operators.wrap(x);
  }

  /** Returns the quotient in a format of its own. */
  public static Object div(Object a, Object b, Object format) {
    return in(format, Operation.DIVIDE, a, b);
  }

  /** Returns the bits that only one of two values has. */
  public static Object xor(Object a, Object b) {
    return a instanceof Number && b instanceof Number
        ? InvokerHelper.invokeMethod(a, "xor", b)
        : Operators.apply(Operation.XOR, a, b);
  }

  /** Returns the floor of x plus a half. */
  public static Object round(Object x) {
    return Functions.real(Operation.ROUND, x);
  }

  /** Returns the smallest whole number that is not below x. */
  public static Object ceil(Object x) {
    return Functions.real(Operation.CEIL, x);
  }

  /** Returns the value nearest to x from low to high. */
  public static Object clamp(Object x, Object low, Object high) {
    List<Object> values = Arrays.asList(x, low, high);
    return values.stream().allMatch(Number.class::isInstance)
        ? Functions.min(Functions.max(x, low), high)
        : Operators.apply(
            values, (graph, terms) -> graph.clamp(terms.get(0), terms.get(1), terms.get(2)));
  }

  static Object in(Object format, Operation operation, Object... operands) {
    return Operators.apply(
        Arrays.asList(operands),
        (graph, terms) -> graph.applyIn(Operators.format(format), operation, terms));
  }
}
