package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records operations as a {@link Graph}. Equal subexpressions become one node; none is folded. */
public final class GraphBuilder {
  /** The most nodes in an expression: about as many additions as flash can hold. */
  public static final int MAX_NODES = 10_000;

  private static final Term ZERO = new Term.Decimal(BigDecimal.ZERO);
  private static final Term ONE = new Term.Decimal(BigDecimal.ONE);

  private final Arithmetic arithmetic;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> indices = new HashMap<>();
  private final List<Runnable> rowChecks = new ArrayList<>();

  /** Starts a graph whose inputs, and whose numbers unless they meet another, have this format. */
  public GraphBuilder(Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** Adds a check that must pass before the graph is used for more than one row. */
  public void checkBeforeMoreRows(Runnable check) {
    rowChecks.add(check);
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public Term.Value input(String name) {
    return add(new Node.Input(arithmetic.format(), name));
  }

  public Term.Value constant(Fix<?> value) {
    return add(new Node.Constant(value.format(), value.bits(), value.doubleValue()));
  }

  /** Returns the one format of these terms. */
  public Format formatOf(List<? extends Term> terms) {
    List<Format> formats =
        terms.stream()
            .filter(Term.Value.class::isInstance)
            .map(term -> nodes.get(((Term.Value) term).index()).format())
            .distinct()
            .toList();
    if (formats.size() > 1) {
      throw mixedFormats();
    }
    return formats.isEmpty() ? arithmetic.format() : formats.get(0);
  }

  /** Returns the error for an operation between the two formats. */
  public static BadInputException mixedFormats() {
    return new BadInputException(
        "8:8 and 4:12 values do not mix; convert one with fix88(...) or fix412(...)");
  }

  /** Returns the error for a function that the operand's format does not have. */
  public static BadInputException unsupported(Operation operation, Format format) {
    return new BadInputException(
        operation.functionNames().get(0) + " exists only in 8:8, not in " + format);
  }

  /** Returns a term as a node, giving it this format if it has none. */
  public Term.Value value(Term term, Format format) {
    if (term instanceof Term.Decimal number) {
      int bits = new Arithmetic(format, arithmetic.mode()).toBits(number.value());
      return add(new Node.Constant(format, bits, number.value()));
    }
    return term instanceof Term.Bits raw ? constant(format.ofBits(raw.bits())) : (Term.Value) term;
  }

  public Term.Value apply(Operation operation, List<? extends Term> operands) {
    Format format = formatOf(operands);
    if (operation == Operation.TO_FIX88 || operation == Operation.TO_FIX412) {
      Format target = operation.resultFormat(format);
      if (format == target || !(operands.get(0) instanceof Term.Value)) {
        return value(operands.get(0), target);
      }
    }
    if (!operation.supports(format)) {
      throw unsupported(operation, format);
    }
    List<Integer> arguments = operands.stream().map(term -> value(term, format).index()).toList();
    return add(new Node.Apply(operation, format, arguments));
  }

  public Term.Value call(UserRoutine function, List<? extends Term> arguments) {
    function.requireArguments(arguments.size());
    Format format = formatOf(arguments);
    return add(
        new Node.Call(
            function,
            format,
            arguments.stream().map(term -> value(term, format).index()).toList()));
  }

  /** Returns the sum of each value times its factor, gathered in 32 bits and rounded once. */
  public Term.Value dot(List<Node.Constant> factors, List<Term.Value> values) {
    Format format = formatOf(values);
    if (factors.stream().mapToLong(factor -> Math.abs(factor.bits())).sum() >= 1 << Short.SIZE) {
      throw new BadInputException(
          ("the wide accumulator could overflow: in %s the coefficients' magnitudes must add up to"
                  + " less than %s; scale them down")
              .formatted(format, 1 << (Short.SIZE - format.fractionBits())));
    }
    int sum = add(new Node.Accumulate(factors.get(0), List.of(values.get(0).index()))).index();
    for (int i = 1; i < factors.size(); i++) {
      sum = add(new Node.Accumulate(factors.get(i), List.of(values.get(i).index(), sum))).index();
    }
    return add(new Node.Narrow(format, sum));
  }

  /** Returns {@code term << count} or {@code term >> count}. */
  public Term.Value shift(Operation direction, Term term, int count) {
    Node.Constant places = new Node.Constant(formatOf(List.of(term)), count, count);
    return apply(direction, List.of(term, add(places)));
  }

  /** Returns {@code base ** exponent}, as multiplies from left to right. */
  public Term.Value power(Term base, int exponent) {
    Format format = formatOf(List.of(base));
    Term.Value factor = value(base, format);
    Term.Value product = exponent == 0 ? value(ONE, format) : factor;
    for (int i = 1; i < exponent; i++) {
      product = apply(Operation.MULTIPLY, List.of(product, factor));
    }
    return product;
  }

  /** Returns 1 where the relation holds and 0 elsewhere. */
  public Term.Value compare(Relation relation, Term left, Term right) {
    return choose(relation, left, right, ONE, ZERO);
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
        && nodes.get(value.index()) instanceof Node.Choice test
        && isPlainConstant(test.then())
        && isPlainConstant(test.otherwise())) {
      // The condition is itself a comparison: branch on that, not on its 0 or 1.
      return choose(
          test.relation(),
          new Term.Value(test.left()),
          new Term.Value(test.right()),
          isZero(test.then()) ? otherwise : then,
          isZero(test.otherwise()) ? otherwise : then);
    }
    return choose(Relation.UNEQUAL, condition, ZERO, then, otherwise);
  }

  private Term.Value choose(Relation relation, Term left, Term right, Term then, Term otherwise) {
    Format compared = formatOf(List.of(left, right));
    Format chosen = formatOf(List.of(then, otherwise));
    return add(
        new Node.Choice(
            chosen,
            relation,
            value(left, compared).index(),
            value(right, compared).index(),
            value(then, chosen).index(),
            value(otherwise, chosen).index()));
  }

  /** Returns the graph of everything that the result needs. */
  public Graph build(Term result) {
    return build(result, Map.of(), Map.of());
  }

  /** Returns a step function's graph, given each variable's value at first and after a step. */
  public Graph build(
      Term result, Map<String, Node.Constant> initial, Map<String, ? extends Term> next) {
    int yielded = value(result, arithmetic.format()).index();
    BitSet needed = new BitSet();
    needed.set(yielded);
    List<StateVariable> state = new ArrayList<>();
    initial.forEach((name, start) -> state.add(variable(name, start, next.get(name))));
    state.forEach(variable -> needed.set(variable.next()));
    int last = needed.length() - 1;
    for (int i = last; i >= 0; i = needed.previousSetBit(i - 1)) {
      nodes.get(i).operands().forEach(needed::set);
    }
    int[] renumbering = new int[last + 1];
    List<Node> kept = new ArrayList<>();
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      renumbering[i] = kept.size();
      kept.add(nodes.get(i).renumbered(old -> renumbering[old]));
    }
    state.replaceAll(old -> new StateVariable(old.name(), old.initial(), renumbering[old.next()]));
    return new Graph(
        List.copyOf(kept),
        arithmetic,
        renumbering[yielded],
        List.copyOf(state),
        List.copyOf(rowChecks));
  }

  private StateVariable variable(String name, Node.Constant initial, @Nullable Term next) {
    if (next == null) {
      throw new BadInputException(
          "the state %s is never assigned; write %<s = ..., or make it an input".formatted(name));
    }
    Term.Value value = value(next, initial.format());
    if (formatOf(List.of(value)) != initial.format()) {
      throw new BadInputException(
          "the state %s is %s, and is assigned a value of the other format; convert it"
              .formatted(name, initial.format()));
    }
    return new StateVariable(name, initial, value.index());
  }

  /** Returns whether a node is a constant that is zero both as bits and as given, or as neither. */
  private boolean isPlainConstant(int index) {
    return nodes.get(index) instanceof Node.Constant constant
        && (constant.bits() == 0) == (constant.number().signum() == 0);
  }

  private boolean isZero(int index) {
    return ((Node.Constant) nodes.get(index)).bits() == 0;
  }

  Term.Value add(Node node) {
    Integer known = indices.get(node);
    if (known != null) {
      return new Term.Value(known);
    }
    if (nodes.size() == MAX_NODES) {
      throw new BadInputException(
          "the expression has more than "
              + Wording.count(MAX_NODES)
              + " operations, inputs and numbers, which is the limit");
    }
    indices.put(node, nodes.size());
    nodes.add(node);
    return new Term.Value(nodes.size() - 1);
  }
}
