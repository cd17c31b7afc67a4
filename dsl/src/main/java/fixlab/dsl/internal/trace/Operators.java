package fixlab.dsl.internal.trace;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.WholeNumber;
import fixlab.engine.input.Numbers;
import fixlab.engine.option.OptionType;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * Operations on any mix of numbers, fixed-point values and traced values. A number takes its format
 * from the value that it meets. During a trace every operation is recorded, also between constants.
 */
public final class Operators {
  private static final MathContext QUOTIENT_DIGITS = new MathContext(70);

  private Operators() {}

  /** Adds an operation on some terms to a graph. */
  public interface Recorder {
    Term.Value record(GraphBuilder graph, List<Term> terms);
  }

  /** Returns whether a value is fixed point, traced or not. */
  public static boolean isFixed(@Nullable Object value) {
    return Boxes.isBox(value) || value instanceof Traced;
  }

  public static Object apply(Operation operation, Object... operands) {
    if (operation == Operation.SHIFT_LEFT || operation == Operation.SHIFT_RIGHT) {
      return apply(
          Arrays.asList(operands).subList(0, 1),
          (graph, terms) ->
              graph.shift(
                  operation,
                  terms.get(0),
                  whole(WholeNumber.shiftCount(graph.formatOf(terms)), operands[1])));
    }
    return apply(Arrays.asList(operands), (graph, terms) -> graph.apply(operation, terms));
  }

  /**
   * Records an operation in the running trace. If no input bears on it, it is also computed, in a
   * graph of its own: so the rules of formats are the same inside a closure and outside.
   */
  public static Object apply(List<?> values, Recorder recorder) {
    if (Trace.current().isEmpty() && values.stream().noneMatch(Traced.class::isInstance)) {
      return compute(values, recorder);
    }
    Trace trace = Trace.running();
    Term.Value node = recorder.record(trace.graph(), values.stream().map(trace::term).toList());
    return new Traced(
        trace, node, values.stream().anyMatch(Traced::varies) ? null : compute(values, recorder));
  }

  private static Object compute(List<?> values, Recorder recorder) {
    GraphBuilder graph = new GraphBuilder(ambient());
    List<Term> terms =
        values.stream().map(value -> Trace.term(graph, Traced.settled(value))).toList();
    return Boxes.box(
        FixedEvaluator.ofConstants(graph.upTo(recorder.record(graph, terms)), Chip.ATMEGA32));
  }

  static Object power(Object base, Object exponent) {
    return exponent instanceof Number number && number.doubleValue() == 1
        ? base
        : apply(
            Arrays.asList(base, exponent),
            (graph, terms) -> graph.power(terms.get(0), terms.get(1)));
  }

  /** Returns a number or a value in a format. */
  public static Object fix(@Nullable Object value, Object format) {
    return apply(
        Collections.singletonList(value),
        (graph, terms) -> graph.fix(terms.get(0), format(format)));
  }

  /** Returns the same bits in another format of their width. */
  public static Object reinterpret(Object value, Object format) {
    return apply(
        Collections.singletonList(value),
        (graph, terms) -> graph.reinterpret(terms.get(0), format(format)));
  }

  /** Returns the entry of a list or an array at a fixed-point index. */
  static Object lookUp(Object table, Object index) {
    return apply(
        Stream.concat(Stream.of(index), Numbers.items(table)).toList(),
        (graph, terms) -> graph.lookUp(terms.subList(1, terms.size()), terms.get(0)));
  }

  /** Returns {@code a / b}; of two numbers, with more digits than any format can tell. */
  public static Object quotient(Object a, Object b) {
    return a instanceof Number && b instanceof Number divisor && divisor.doubleValue() != 0
        ? Numbers.decimal(a).divide(Numbers.decimal(b), QUOTIENT_DIGITS)
        : InvokerHelper.invokeMethod(a, "div", b);
  }

  /** Returns that while a real formula is traced, and else Groovy's own. */
  public static Object quotientInFormula(Object a, Object b) {
    return Trace.current().filter(trace -> trace.graph().typing().isReal()).isPresent()
        ? quotient(a, b)
        : InvokerHelper.invokeMethod(a, "div", b);
  }

  /** Returns the moment before the argument of {@code wrap} is evaluated. */
  public static int beforeWrap() {
    return Trace.current().map(trace -> trace.graph().mark()).orElse(0);
  }

  /** Returns that argument, and notes when its operations began. */
  public static @Nullable Object toWrap(int mark, @Nullable Object argument) {
    Trace.current().ifPresent(trace -> trace.wrapsFrom(mark));
    return argument;
  }

  /** Outside a trace everything wraps already. */
  public static Object wrap(Object value) {
    if (!(value instanceof Traced traced)) {
      return value;
    }
    Trace trace = Trace.running();
    Term wrapped = trace.graph().wrap(trace.term(traced), trace.takeWrapMark());
    return new Traced(
        trace,
        (Term.Value) wrapped,
        Traced.varies(value) || ambient().saturates() ? null : Traced.settled(value));
  }

  /** Returns a number as a fixed-point value, rounded as the running trace rounds, if one does. */
  public static Fix<?> convert(Object number, Format format) {
    return format.ofBits(new Arithmetic(format, ambient().mode()).toBits(Numbers.decimal(number)));
  }

  /**
   * Returns the value with which a number compares beside one of a format: it becomes fixed point,
   * as on the AVR. One beyond the format is simply larger, and a fraction equals no whole number.
   */
  static BigDecimal beside(BigDecimal number, QFormat format) {
    double units = number.doubleValue() / format.lsb();
    boolean fits =
        format.isWide()
            ? Math.abs(units) < Long.MAX_VALUE
            : units >= format.least() && units <= format.most();
    return fits && format.fractionBits() > 0
        ? Word.scaled(ambient().with(format).quantiser().units(number), format.fractionBits())
        : number;
  }

  /** Returns a number in the format of the running trace, or else in 8:8. */
  public static Object constant(Number number) {
    return apply(
        List.of(number), (graph, terms) -> graph.value(terms.get(0), graph.arithmetic().format()));
  }

  /** Returns what a value holds, if it is fixed point and depends on no input. */
  static Optional<Word> word(@Nullable Object value) {
    return Boxes.word(Traced.settled(value));
  }

  /** Reads a format that is given by its name, its type or its class. */
  public static QFormat format(Object named) {
    return OptionType.FORMAT.reader().apply(named);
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
