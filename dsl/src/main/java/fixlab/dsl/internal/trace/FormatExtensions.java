package fixlab.dsl.internal.trace;

import fixlab.fixcore.Fix;
import fixlab.fixcore.Fixed;
import fixlab.fixcore.operation.Operation;
import java.util.List;

/** The methods that let values of any format meet numbers, each other and lists in Groovy. */
public final class FormatExtensions {
  private FormatExtensions() {}

  public static Object plus(Fixed self, Object other) {
    return Operators.apply(Operation.ADD, self, other);
  }

  public static Object plus(Number self, Fixed other) {
    return Operators.apply(Operation.ADD, self, other);
  }

  public static Object plus(Fix<?> self, Fixed other) {
    return Operators.apply(Operation.ADD, self, other);
  }

  public static Object minus(Fixed self, Object other) {
    return Operators.apply(Operation.SUBTRACT, self, other);
  }

  public static Object minus(Number self, Fixed other) {
    return Operators.apply(Operation.SUBTRACT, self, other);
  }

  public static Object minus(Fix<?> self, Fixed other) {
    return Operators.apply(Operation.SUBTRACT, self, other);
  }

  public static Object multiply(Fixed self, Object other) {
    return Operators.apply(Operation.MULTIPLY, self, other);
  }

  public static Object multiply(Number self, Fixed other) {
    return Operators.apply(Operation.MULTIPLY, self, other);
  }

  public static Object multiply(Fix<?> self, Fixed other) {
    return Operators.apply(Operation.MULTIPLY, self, other);
  }

  public static Object div(Fixed self, Object other) {
    return Operators.apply(Operation.DIVIDE, self, other);
  }

  public static Object div(Number self, Fixed other) {
    return Operators.apply(Operation.DIVIDE, self, other);
  }

  public static Object div(Fix<?> self, Fixed other) {
    return Operators.apply(Operation.DIVIDE, self, other);
  }

  public static Object remainder(Fixed self, Object other) {
    return Operators.apply(Operation.REMAINDER, self, other);
  }

  public static Object remainder(Number self, Fixed other) {
    return Operators.apply(Operation.REMAINDER, self, other);
  }

  public static Object remainder(Fix<?> self, Object other) {
    return Operators.apply(Operation.REMAINDER, self, other);
  }

  public static Object remainder(Number self, Fix<?> other) {
    return Operators.apply(Operation.REMAINDER, self, other);
  }

  public static Object remainder(Number self, Traced other) {
    return Operators.apply(Operation.REMAINDER, self, other);
  }

  public static Object and(Fixed self, Object other) {
    return Operators.apply(Operation.AND, self, other);
  }

  public static Object and(Number self, Fixed other) {
    return Operators.apply(Operation.AND, self, other);
  }

  public static Object and(Fix<?> self, Object other) {
    return Operators.apply(Operation.AND, self, other);
  }

  public static Object and(Number self, Fix<?> other) {
    return Operators.apply(Operation.AND, self, other);
  }

  public static Object and(Number self, Traced other) {
    return Operators.apply(Operation.AND, self, other);
  }

  public static Object or(Fixed self, Object other) {
    return Operators.apply(Operation.OR, self, other);
  }

  public static Object or(Number self, Fixed other) {
    return Operators.apply(Operation.OR, self, other);
  }

  public static Object or(Fix<?> self, Object other) {
    return Operators.apply(Operation.OR, self, other);
  }

  public static Object or(Number self, Fix<?> other) {
    return Operators.apply(Operation.OR, self, other);
  }

  public static Object or(Number self, Traced other) {
    return Operators.apply(Operation.OR, self, other);
  }

  public static Object bitwiseNegate(Fix<?> self) {
    return Operators.apply(Operation.COMPLEMENT, self);
  }

  public static Object xor(Fixed self, Object other) {
    return OperatorMethods.caret(self, other);
  }

  public static Object power(Fixed self, Object exponent) {
    return Operators.power(self, exponent);
  }

  public static Object power(Fix<?> self, Object exponent) {
    return Operators.power(self, exponent);
  }

  public static Object power(Number self, Fixed exponent) {
    return Operators.power(self, exponent);
  }

  public static Object power(Number self, Fix<?> exponent) {
    return Operators.power(self, exponent);
  }

  public static Object power(Number self, Traced exponent) {
    return Operators.power(self, exponent);
  }

  public static Object getFix88(Fixed self) {
    return Operators.apply(Operation.TO_FIX88, self);
  }

  public static Object getFix412(Fixed self) {
    return Operators.apply(Operation.TO_FIX412, self);
  }

  public static <T> T asType(Fixed self, Class<T> type) {
    return Extensions.cast(self, self.toBigDecimal(), type);
  }

  public static boolean asBoolean(Fixed self) {
    return self.bits() != 0;
  }

  public static Object getAt(List<?> self, Traced index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(List<?> self, Fix<?> index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(List<?> self, Fixed index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(Object[] self, Traced index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(Object[] self, Fix<?> index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(Object[] self, Fixed index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(int[] self, Traced index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(int[] self, Fix<?> index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(int[] self, Fixed index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(double[] self, Traced index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(double[] self, Fix<?> index) {
    return Operators.lookUp(self, index);
  }

  public static Object getAt(double[] self, Fixed index) {
    return Operators.lookUp(self, index);
  }
}
