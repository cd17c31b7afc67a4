package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Widening;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records operations as a {@link Graph}. Equal subexpressions become one node; none is folded. */
public final class GraphBuilder {
  /** The most nodes in an expression: about as many additions as flash can hold. */
  public static final int MAX_NODES = 10_000;

  /** The most entries in a table. */
  public static final int MAX_ENTRIES = 1 << 14;

  private static final Term.Decimal ZERO = new Term.Decimal(BigDecimal.ZERO);
  private static final Term.Decimal ONE = new Term.Decimal(BigDecimal.ONE);

  private final Typing typing;
  private final Arithmetic arithmetic;
  private final NodeTable table = new NodeTable();
  private final Converter converter = new Converter(table);
  private final List<Runnable> rowChecks = new ArrayList<>();

  public GraphBuilder(Typing typing) {
    this.typing = typing;
    this.arithmetic = typing.arithmetic();
  }

  /** Starts a graph whose inputs, and whose numbers unless they meet another, have this format. */
  public GraphBuilder(Arithmetic arithmetic) {
    this(new Typing(arithmetic));
  }

  /** Adds a check that must pass before the graph is used for more than one row. */
  public void checkBeforeMoreRows(Runnable check) {
    rowChecks.add(check);
  }

  public Typing typing() {
    return typing;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public Term.Value input(String name) {
    return table.add(new Node.Input(typing.of(name), name));
  }

  public Term.Value constant(Word value) {
    return typing.isReal()
        ? operand(new Term.Decimal(value.toBigDecimal()), arithmetic.format())
        : table.add(new Node.Constant(value, value.toBigDecimal()));
  }

  /** Returns the format that a number among these terms meets. */
  public QFormat formatOf(List<? extends Term> terms) {
    return terms.stream()
        .filter(Term.Value.class::isInstance)
        .map(term -> table.node(term).format())
        .findFirst()
        .orElse(arithmetic.format());
  }

  /** Returns a term as a node. A number takes this format, and must fit it. */
  public Term.Value value(Term term, QFormat format) {
    Term.Value value = operand(term, format);
    return term instanceof Term.Value || typing.isReal()
        ? value
        : table.add(Constants.in(term, arithmetic.with(format)));
  }

  /**
   * Returns a term as a node. A number takes this format's fraction bits, and the others that it
   * needs.
   */
  public Term.Value operand(Term term, QFormat format) {
    if (typing.isReal() && term instanceof Term.Decimal number) {
      return table.add(
          new Node.Constant(arithmetic.format(), number.value().signum(), number.value()));
    }
    requireFormats(term instanceof Term.Bits, "a hex number");
    return term instanceof Term.Value value
        ? value
        : table.add(Constants.beside(term, arithmetic.with(format)));
  }

  /** Returns an operation in its operands' one format or, if they differ or are wide, exactly. */
  public Term.Value apply(Operation operation, List<? extends Term> operands) {
    if (operation == Operation.TO_FIX88 || operation == Operation.TO_FIX412) {
      return fix(operands.get(0), operation.resultFormat(arithmetic.format()));
    }
    QFormat format = formatOf(operands);
    if (operation == Operation.WIDE) {
      Term.Value value = operand(operands.get(0), format);
      return typing.isReal() ? value : converter.convert(value, table.exactFormat(value));
    }
    requireFormats(operation.meaning().isOnBits(), "an operation on bits");
    if (operation.meaning().isApproximated()) {
      if (format.isWide() || !table.shareFormat(operands)) {
        throw new BadInputException(
            "%s has no exact result, so for %s it needs a format: write %1$s(%s, %s)"
                .formatted(
                    operation.functionName(),
                    format.isWide() ? "a wide value" : "values of two formats",
                    operation.arity() == 1 ? "x" : "a, b",
                    operation == Operation.SIN || operation == Operation.COS ? "4:12" : "16:16"));
      }
      return applyIn(format, operation, operands);
    }
    if (operation.isRoutineOnly() && !operation.supports(format)) {
      throw new BadInputException(
          "%s exists only in 8:8%s, not in %s; convert with fix(x, 8:8)"
              .formatted(
                  operation.functionNames().get(0),
                  operation.supports(QFormat.FIX412) ? " and 4:12" : "",
                  format));
    }
    boolean mustFit =
        operation.isRoutineOnly() || (operation.meaning().isOnBits() && !format.isWide());
    List<Term.Value> values = new ArrayList<>();
    operands.forEach(term -> values.add(mustFit ? value(term, format) : operand(term, format)));
    if (operation == Operation.COMPLEMENT) {
      values.add(constant(format.word(-1)));
    }
    if (!format.isWide() && table.shareFormat(operands)) {
      return converter.apply(operation, values, format);
    }
    if (operation.isRoutineOnly()) {
      throw new BadInputException(
          operation.functionNames().get(0)
              + " takes values of one format; convert one with fix(x, "
              + format
              + ")");
    }
    Term.Value first = values.get(0);
    Term.Value last = values.get(values.size() - 1);
    if (operation.meaning().isOnBits() || operation == Operation.DIVIDE) {
      // It is refused, with the formats as the user knows them.
      Widening.result(operation.meaning(), table.node(first).format(), table.node(last).format());
    }
    return converter.apply(
        operation,
        values,
        Widening.result(operation.meaning(), table.exactFormat(first), table.exactFormat(last)));
  }

  /** Returns a quotient or a function of any operands, in a format of its own. */
  public Term.Value applyIn(QFormat format, Operation operation, List<? extends Term> operands) {
    boolean hasValue = operands.stream().anyMatch(Term.Value.class::isInstance);
    QFormat met = hasValue ? formatOf(operands) : format;
    List<Term.Value> values = new ArrayList<>();
    for (Term term : operands) {
      // x**2.2 is within 1 LSB of that power, so 2.2 is not rounded.
      values.add(
          operation.meaning().isApproximated()
                  && !typing.isReal()
                  && (hasValue || !values.isEmpty())
                  && term instanceof Term.Decimal number
              ? table.add(Constants.precise(number.value()))
              : operand(term, met));
    }
    return converter.apply(operation, values, typing.isReal() ? arithmetic.format() : format);
  }

  /** Returns a value converted to a format. A number is rounded as numbers are, and must fit. */
  public Term.Value fix(Term term, QFormat format) {
    if (typing.isReal()) {
      return operand(term, format);
    }
    return term instanceof Term.Value value
        ? converter.convert(value, format)
        : table.add(Constants.in(term, arithmetic.with(format)));
  }

  /** Returns the same bits in another format of their width. */
  public Term.Value reinterpret(Term term, QFormat format) {
    requireFormats(true, "reinterpret");
    Term.Value value = value(term, term instanceof Term.Bits ? format : arithmetic.format());
    QFormat from = table.node(value).format();
    Widening.requireSameWidth(from, format);
    return converter.apply(
        Operation.REINTERPRET,
        List.of(value, count(from.fractionBits() - format.fractionBits())),
        format);
  }

  /** Returns a point in time, for {@link #wrap}. */
  public int mark() {
    return table.mark();
  }

  /** Returns a value with the overflow meant in all operations that were asked for since a mark. */
  public Term wrap(Term term, int mark) {
    requireFormats(true, "wrap");
    return table.wrap(term, mark);
  }

  public Term.Value clamp(Term value, Term low, Term high) {
    if (low instanceof Term.Decimal least
        && high instanceof Term.Decimal most
        && least.value().compareTo(most.value()) > 0) {
      throw new BadInputException(
          "the low limit lies above the high one; write clamp(x, low, high)");
    }
    return apply(Operation.MIN, List.of(apply(Operation.MAX, List.of(value, low)), high));
  }

  /** Returns the entry of a table. If a number does not fit their format, the entries are wide. */
  public Term.Value lookUp(List<? extends Term> entries, Term index) {
    if (entries.isEmpty() || entries.size() > MAX_ENTRIES) {
      throw new BadInputException("a table has 1 to " + Wording.count(MAX_ENTRIES) + " entries");
    }
    Arithmetic met = arithmetic.with(formatOf(entries));
    List<Node.Constant> constants = new ArrayList<>();
    for (Term entry : entries) {
      if (entry instanceof Term.Value && !(table.node(entry) instanceof Node.Constant)) {
        throw new BadInputException(
            "a table holds only numbers; to compute one from others, write fix(1/3, 8:8)");
      }
      constants.add(
          entry instanceof Term.Value || typing.isReal()
              ? (Node.Constant) table.node(operand(entry, met.format()))
              : Constants.beside(entry, met));
    }
    QFormat format =
        constants.stream().map(Node::format).distinct().count() == 1
            ? constants.get(0).format()
            : constants.stream()
                .map(each -> each.word().widened().format())
                .reduce(QFormat::union)
                .orElseThrow();
    Term.Value place = operand(index, arithmetic.format());
    return table.add(
        new Node.Lookup(
            constants.stream().map(each -> Constants.moved(each, format).orElseThrow()).toList(),
            table.node(place).format(),
            place.index()));
  }

  public Term.Value call(UserRoutine function, List<? extends Term> arguments) {
    List<QFormat> formats =
        function.formats(
            arguments.stream()
                .map(
                    term ->
                        Optional.of(term)
                            .filter(any -> term instanceof Term.Value && !typing.isReal())
                            .map(value -> table.node(value).format()))
                .toList(),
            arithmetic);
    List<Integer> operands =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> value(arguments.get(i), formats.get(i)).index())
            .toList();
    return table.add(new Node.Call(function, formats, operands));
  }

  /** Returns the sum of each value times its factor, gathered in 32 bits and rounded once. */
  public Term.Value dot(List<Node.Constant> factors, List<Term.Value> values) {
    QFormat format = formatOf(values);
    if (factors.stream().mapToLong(factor -> Math.abs(factor.units())).sum() >= 1 << Short.SIZE) {
      throw new BadInputException(
          ("the wide accumulator could overflow: in %s the coefficients' magnitudes must add up to"
                  + " less than %s; scale them down")
              .formatted(format, 1 << (Short.SIZE - format.fractionBits())));
    }
    int sum =
        table.add(new Node.Accumulate(factors.get(0), List.of(values.get(0).index()))).index();
    for (int i = 1; i < factors.size(); i++) {
      sum =
          table
              .add(new Node.Accumulate(factors.get(i), List.of(values.get(i).index(), sum)))
              .index();
    }
    return table.add(new Node.Narrow(format, sum));
  }

  /** Returns the format whose width limits a shift of this term. */
  public QFormat shiftedFormat(Term term) {
    return typing.isReal() ? arithmetic.format().widened() : formatOf(List.of(term));
  }

  /** Returns {@code term << count} or {@code term >> count}. */
  public Term.Value shift(Operation direction, Term term, int count) {
    QFormat format = formatOf(List.of(term));
    List<Term.Value> values = List.of(value(term, format), count(count));
    return converter.apply(
        direction,
        values,
        Widening.result(direction.meaning(), format, table.node(values.get(1)).format()));
  }

  private Term.Value count(int places) {
    return table.add(Constants.wide(BigInteger.valueOf(places), 0));
  }

  /** Returns {@code base ** exponent}: with a whole number, as multiplies from left to right. */
  public Term.Value power(Term base, Term power) {
    if (!(power instanceof Term.Decimal number) || !WholeNumber.EXPONENT.accepts(number.value())) {
      return apply(Operation.POW, List.of(base, power));
    }
    int exponent = number.value().intValue();
    QFormat format = formatOf(List.of(base));
    Term.Value factor = value(base, format);
    Term.Value product = exponent == 0 ? truth(ONE, format, false) : factor;
    for (int i = 1; i < exponent; i++) {
      product = apply(Operation.MULTIPLY, List.of(product, factor));
    }
    return product;
  }

  /** Returns 1 where the relation holds and 0 elsewhere. */
  public Term.Value compare(Relation relation, Term left, Term right) {
    boolean isPlain =
        Converter.hasOne(arithmetic.format())
            && !formatOf(List.of(left, right)).isWide()
            && table.shareFormat(List.of(left, right));
    return choose(
        relation,
        left,
        right,
        isPlain ? ONE : truth(ONE, arithmetic.format(), true),
        isPlain ? ZERO : truth(ZERO, arithmetic.format(), true));
  }

  /** Returns 1 or 0 in a format, but wide if that has no 1. */
  private Term.Value truth(Term.Decimal number, QFormat format, boolean isWide) {
    int places = Math.max(0, format.fractionBits());
    return !isWide && Converter.hasOne(format)
        ? value(number, format)
        : table.add(Constants.wide(number.value().toBigInteger().shiftLeft(places), places));
  }

  public Term.Value not(Term condition) {
    return choose(condition, ZERO, ONE);
  }

  public Term.Value and(Term left, Term right) {
    return choose(left, choose(right, ONE, ZERO), ZERO);
  }

  public Term.Value or(Term left, Term right) {
    return choose(left, ONE, choose(right, ONE, ZERO));
  }

  /** Returns {@code condition ? then : otherwise}, where every value but zero is true. */
  public Term.Value choose(Term condition, Term then, Term otherwise) {
    if (condition instanceof Term.Value value
        && table.node(value) instanceof Node.Choice test
        && table.isPlainConstant(test.then())
        && table.isPlainConstant(test.otherwise())) {
      // The condition is itself a comparison: branch on that, not on its 0 or 1.
      return choose(
          test.relation(),
          new Term.Value(test.left()),
          new Term.Value(test.right()),
          table.isZero(test.then()) ? otherwise : then,
          table.isZero(test.otherwise()) ? otherwise : then);
    }
    return choose(Relation.UNEQUAL, condition, ZERO, then, otherwise);
  }

  private Term.Value choose(Relation relation, Term left, Term right, Term then, Term otherwise) {
    QFormat compared = formatOf(List.of(left, right));
    Term.Value first = operand(left, compared);
    Term.Value second = operand(right, compared);
    // They are compared in the format that holds both, so that must exist.
    table.node(first).format().union(table.node(second).format());
    QFormat met = formatOf(List.of(then, otherwise));
    boolean isTruth = Set.of(ONE, ZERO).containsAll(List.of(then, otherwise));
    boolean areNumbers = !(then instanceof Term.Value || otherwise instanceof Term.Value);
    List<Term.Value> arms =
        Stream.of(then, otherwise)
            .map(arm -> isTruth ? truth((Term.Decimal) arm, met, false) : operand(arm, met))
            .toList();
    QFormat chosen =
        table.shareFormat(arms)
            ? formatOf(arms)
            : table.node(arms.get(0)).format().union(table.node(arms.get(1)).format());
    Term.Value choice =
        table.add(
            new Node.Choice(
                chosen,
                relation,
                first.index(),
                second.index(),
                converter.convert(arms.get(0), chosen).index(),
                converter.convert(arms.get(1), chosen).index()));
    return areNumbers || met.isWide() || !table.shareFormat(List.of(then, otherwise))
        ? choice
        : converter.convert(choice, met);
  }

  /** Returns what a variable of the state holds once it is assigned a value. */
  public Term.Value assigned(String variable, Term term) {
    QFormat format = typing.of(variable);
    Term.Value value = value(term, format);
    // Within a step, a variable of 8:8 or 4:12 may hold a value of the other.
    return format.hasRoutines() && table.node(value).format().hasRoutines()
        ? value
        : converter.convert(value, format);
  }

  /** Returns the graph of all nodes so far, whose result is a value as it is, wide or not. */
  public Graph upTo(Term.Value value) {
    return new Graph(table.all(), typing, value.index(), List.of(), List.of());
  }

  /** Returns the graph of everything that the result needs. */
  public Graph build(Term result) {
    return build(result, Map.of(), Map.of());
  }

  /** Returns a step function's graph, given each variable's value at first and after a step. */
  public Graph build(
      Term result, Map<String, Node.Constant> initial, Map<String, ? extends Term> next) {
    int yielded =
        converter
            .result(value(result, typing.result().orElse(arithmetic.format())), typing)
            .index();
    List<StateVariable> state = new ArrayList<>();
    initial.forEach((name, start) -> state.add(variable(name, start, next.get(name))));
    return table.needed(typing, yielded, state, List.copyOf(rowChecks));
  }

  private StateVariable variable(String name, Node.Constant initial, @Nullable Term next) {
    if (next == null) {
      throw new BadInputException(
          "the state %s is never assigned; write %<s = ..., or make it an input".formatted(name));
    }
    return new StateVariable(
        name, initial, converter.convert(value(next, initial.format()), initial.format()).index());
  }

  /** Returns what a number becomes as an operand of a function that has another. */
  public static Word precise(BigDecimal number) {
    return Constants.precise(number).word();
  }

  private void requireFormats(boolean isUsed, String what) {
    if (isUsed && typing.isReal()) {
      throw new BadInputException(
          "a formula is real mathematics, in which " + what + " has no meaning");
    }
  }

  Term.Value add(Node node) {
    return table.add(node);
  }
}
