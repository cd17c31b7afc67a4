package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Fix412;
import fixlab.fixcore.Fix88;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.math.BigDecimal;
import java.util.function.BinaryOperator;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The methods that fixlab adds to Groovy's numbers and to fixed-point values. */
public final class Extensions {
  private Extensions() {}

  public static Fix88 getFix88(Number self) {
    return (Fix88) Operators.convert(self, Format.FIX88);
  }

  public static Fix412 getFix412(Number self) {
    return (Fix412) Operators.convert(self, Format.FIX412);
  }

  public static Object getFix88(Fix<?> self) {
    return self instanceof Fix88 ? self : Operators.apply(Operation.TO_FIX88, self);
  }

  public static Object getFix412(Fix<?> self) {
    return self instanceof Fix412 ? self : Operators.apply(Operation.TO_FIX412, self);
  }

  /** Lets {@code as} turn a fixed-point value into a number. */
  public static <T> T asType(Fix<?> self, Class<T> type) {
    return cast(self, self.toBigDecimal(), type);
  }

  static <T> T cast(Object self, BigDecimal value, Class<T> type) {
    boolean isNumber =
        type != boolean.class && (type.isPrimitive() || Number.class.isAssignableFrom(type));
    return isNumber
        ? DefaultGroovyMethods.asType(value, type)
        : DefaultGroovyMethods.asType(self, type);
  }

  /** Returns a table's column, as {@code t['error']}. */
  public static @Nullable Object getAt(Table self, String name) {
    if (self.containsColumn(name)) {
      return self.column(name);
    }
    if (InvokerHelper.getMetaClass(self).hasProperty(self, name) != null) {
      return InvokerHelper.getProperty(self, name);
    }
    throw new BadInputException(
        "the table has no column " + name + Spelling.hintOrList(name, self.columnNames()));
  }

  /** Zero is false, as it is for Groovy's numbers. */
  public static boolean asBoolean(Fix<?> self) {
    return self.bits() != 0;
  }

  public static Object xor(Fix<?> self, Object other) {
    return OperatorMethods.caret(self, other);
  }

  public static Object power(Fix<?> self, Number exponent) {
    return Operators.power(self, exponent);
  }

  public static <T extends Fix<T>> T plus(T self, Number other) {
    return withNumber(self, other, Fix::plus, Operation.ADD);
  }

  public static Object plus(Number self, Fix<?> other) {
    return numberFirst(self, other, Operation.ADD);
  }

  public static Object plus(Number self, Traced other) {
    return Operators.apply(Operation.ADD, self, other);
  }

  public static <T extends Fix<T>> T minus(T self, Number other) {
    return withNumber(self, other, Fix::minus, Operation.SUBTRACT);
  }

  public static Object minus(Number self, Fix<?> other) {
    return numberFirst(self, other, Operation.SUBTRACT);
  }

  public static Object minus(Number self, Traced other) {
    return Operators.apply(Operation.SUBTRACT, self, other);
  }

  public static <T extends Fix<T>> T multiply(T self, Number other) {
    return withNumber(self, other, Fix::multiply, Operation.MULTIPLY);
  }

  public static Object multiply(Number self, Fix<?> other) {
    return numberFirst(self, other, Operation.MULTIPLY);
  }

  public static Object multiply(Number self, Traced other) {
    return Operators.apply(Operation.MULTIPLY, self, other);
  }

  public static <T extends Fix<T>> T div(T self, Number other) {
    return withNumber(self, other, Fix::div, Operation.DIVIDE);
  }

  public static Object div(Number self, Fix<?> other) {
    return numberFirst(self, other, Operation.DIVIDE);
  }

  public static Object div(Number self, Traced other) {
    return Operators.apply(Operation.DIVIDE, self, other);
  }

  /**
   * A number that fits the value's format needs no graph, which keeps a loop of such operations
   * fast.
   */
  @SuppressWarnings("unchecked") // A format has one class.
  private static <T extends Fix<T>> T withNumber(
      T self, Number number, BinaryOperator<T> direct, Operation operation) {
    return fits(number, self)
        ? direct.apply(self, (T) Operators.convert(number, self.format()))
        : (T) Operators.apply(operation, self, number);
  }

  private static Object numberFirst(Number number, Fix<?> value, Operation operation) {
    if (Trace.current().isPresent() || !fits(number, value)) {
      return Operators.apply(operation, number, value);
    }
    JavaTwin twin = operation.twin(new Arithmetic(value.format(), Mode.DEFAULT));
    return value
        .format()
        .ofBits(
            Outcome.bits(
                twin.apply(Operators.convert(number, value.format()).bits(), value.bits())));
  }

  private static boolean fits(Number number, Fix<?> beside) {
    return Math.abs(Math.scalb(number.doubleValue(), beside.format().fractionBits()))
        < Short.MAX_VALUE;
  }
}
