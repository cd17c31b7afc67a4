package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.WholeNumber;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Operations on any mix of numbers, fixed-point values and traced values. A number takes the format
 * of the value that it meets. During a trace every operation is recorded, also between constants.
 */
public final class Operators {

  private Operators() {}

  /** Returns whether a value is fixed point, traced or not. */
  public static boolean isFixed(@Nullable Object value) {
    return value instanceof Fix || value instanceof Traced;
  }

  public static Object apply(Operation operation, Object... operands) {
    boolean shifts = operation == Operation.SHIFT_LEFT || operation == Operation.SHIFT_RIGHT;
    int count = shifts ? whole(WholeNumber.SHIFT_COUNT, operands[1]) : 0;
    List<Object> values = Arrays.asList(operands).subList(0, shifts ? 1 : operands.length);
    if (Trace.current().isEmpty() && values.stream().noneMatch(Traced.class::isInstance)) {
      return compute(operation, values, count);
    }
    Trace trace = Trace.running();
    List<Term> terms = values.stream().map(trace::term).toList();
    Term.Value node =
        shifts
            ? trace.graph().shift(operation, terms.get(0), count)
            : trace.graph().apply(operation, terms);
    boolean varies = values.stream().anyMatch(Traced::varies);
    return new Traced(trace, node, varies ? null : compute(operation, values, count));
  }

  static Object power(Object base, Object exponent) {
    int count = whole(WholeNumber.EXPONENT, exponent);
    if (count == 0) {
      Format format =
          base instanceof Fix<?> fix
              ? fix.format()
              : Trace.running().graph().formatOf(List.of(Trace.running().term(base)));
      return convert(1, format);
    }
    Object product = base;
    for (int i = 1; i < count; i++) {
      product = apply(Operation.MULTIPLY, product, base);
    }
    return product;
  }

  /** Returns a number as a fixed-point value, rounded as the running trace rounds, if one does. */
  public static Fix<?> convert(Object number, Format format) {
    return format.ofBits(new Arithmetic(format, ambient().mode()).toBits(Numbers.decimal(number)));
  }

  /** Returns a number as {@link #convert} does, if it lies within the format's range. */
  static Optional<Fix<?>> convertIfFits(Number number, Format format) {
    double value = number.doubleValue();
    return value >= format.ofBits(Short.MIN_VALUE).doubleValue()
            && value <= format.ofBits(Short.MAX_VALUE).doubleValue()
        ? Optional.of(convert(number, format))
        : Optional.empty();
  }

  /** Returns a number in the format of the running trace, or else in 8:8. */
  public static Object constant(Number number) {
    return Trace.current()
        .<Object>map(
            trace -> {
              Format format = trace.graph().arithmetic().format();
              Term.Value node = trace.graph().value(trace.term(number), format);
              return new Traced(trace, node, convert(number, format));
            })
        .orElseGet(() -> convert(number, Format.FIX88));
  }

  /** Returns the one format of the fixed-point values among these, if there are any. */
  static Optional<Format> formatOf(List<?> values) {
    List<Format> formats =
        values.stream()
            .map(Traced::settled)
            .filter(Fix.class::isInstance)
            .map(value -> ((Fix<?>) value).format())
            .distinct()
            .toList();
    if (formats.size() > 1) {
      throw GraphBuilder.mixedFormats();
    }
    return formats.stream().findFirst();
  }

  private static Fix<?> compute(Operation operation, List<Object> values, int count) {
    Format format = formatOf(values).orElse(ambient().format());
    if (!operation.supports(format)) {
      throw GraphBuilder.unsupported(operation, format);
    }
    int a = bits(values.get(0), format);
    int b = values.size() > 1 ? bits(values.get(1), format) : count;
    int outcome = operation.twin(new Arithmetic(format, ambient().mode())).apply(a, b);
    return operation.resultFormat(format).ofBits(Outcome.bits(outcome));
  }

  static int bits(Object value, Format format) {
    return (Traced.settled(value) instanceof Fix<?> fix ? fix : convert(value, format)).bits();
  }

  private static int whole(WholeNumber place, Object value) {
    if (!(value instanceof Number)) {
      throw new BadInputException(place.rule());
    }
    return place.of(Numbers.decimal(value));
  }

  private static Arithmetic ambient() {
    return Trace.current().map(trace -> trace.graph().arithmetic()).orElse(Arithmetic.DEFAULT);
  }
}
