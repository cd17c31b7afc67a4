package fixlab.compiler.graph;

import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A whole expression, or one step of a step function.
 *
 * @param nodes the values that the result and the state need, operands first
 * @param result the index of the result
 * @param rowChecks each refuses the graph if it was traced from code that gives other results after
 *     one row
 */
public record Graph(
    List<Node> nodes,
    Typing typing,
    int result,
    List<StateVariable> state,
    List<Runnable> rowChecks) {
  /** Refuses a graph that holds for a first row only. */
  public Graph requireRepeatable() {
    rowChecks.forEach(Runnable::run);
    return this;
  }

  /** Returns the meaning of every node, in order. This is the one walk that evaluates a graph. */
  public <V> List<V> walk(Meaning<V> meaning) {
    List<V> values = new ArrayList<>();
    for (Node node : nodes) {
      values.add(visit(node, node.operands().stream().map(values::get).toList(), meaning));
    }
    return values;
  }

  private static <V> V visit(Node node, List<V> of, Meaning<V> meaning) {
    if (node instanceof Node.Input input) {
      return meaning.input(input);
    }
    if (node instanceof Node.Constant constant) {
      return meaning.constant(constant);
    }
    if (node instanceof Node.Apply apply) {
      return meaning.apply(apply, of.get(0), of.get(of.size() - 1));
    }
    if (node instanceof Node.Choice choice) {
      return meaning.choose(choice, of.get(0), of.get(1), of.get(2), of.get(3));
    }
    if (node instanceof Node.Lookup lookup) {
      return meaning.lookUp(lookup, of.get(0));
    }
    if (node instanceof Node.Accumulate step) {
      return meaning.accumulate(step, of.get(0), of.stream().skip(1).findFirst());
    }
    return node instanceof Node.Narrow narrow
        ? meaning.narrow(narrow, of.get(0))
        : meaning.call((Node.Call) node, of);
  }

  /** Returns the names of the state's variables, in the order in which SRAM holds them. */
  public List<String> stateNames() {
    return state.stream().map(StateVariable::name).toList();
  }

  /** Returns the format of the result. */
  public QFormat format() {
    return nodes.get(result()).format();
  }

  /** Returns the arithmetic in which this graph works on values of a format. */
  public Arithmetic arithmetic(QFormat format) {
    return typing.arithmetic().with(format);
  }

  public Mode mode() {
    return typing.arithmetic().mode();
  }

  public QFormat format(int node) {
    return nodes.get(node).format();
  }

  /**
   * Returns a warning for each number that is not zero, but became zero, and the notes on calls.
   */
  public List<String> warnings() {
    Stream<String> numbers =
        nodes.stream()
            .flatMap(
                node ->
                    node instanceof Node.Lookup table ? table.entries().stream() : Stream.of(node))
            .flatMap(
                node ->
                    node instanceof Node.Constant constant
                            && constant.units() == 0
                            && constant.number().signum() != 0
                        ? Stream.of(
                            vanished(
                                Notation.number(constant), constant.number(), constant.format()))
                        : Stream.of());
    Stream<String> results =
        nodes.stream()
            .flatMap(
                node -> node instanceof Node.Apply apply ? vanished(apply).stream() : Stream.of());
    Stream<String> routines =
        calls().stream().flatMap(call -> call.function().notes(call.formats()).stream());
    return Stream.of(numbers, results, routines).flatMap(each -> each).distinct().toList();
  }

  /** Finds a quotient of two numbers that becomes zero, as 5/1024 does in a whole-number format. */
  private Optional<String> vanished(Node.Apply node) {
    if (node.operation() == Operation.DIVIDE
        && nodes.get(node.first()) instanceof Node.Constant top
        && nodes.get(node.last()) instanceof Node.Constant bottom
        && top.units() != 0
        && node.maths(mode()).rounded(top.units(), bottom.units()) == 0) {
      return Optional.of(
          vanished(
              Notation.number(top) + "/" + Notation.number(bottom),
              BigDecimal.valueOf(top.exact() / bottom.exact()),
              node.format()));
    }
    return Optional.empty();
  }

  private static String vanished(String written, BigDecimal number, QFormat format) {
    return "warning: %s becomes 0, since the last bit here is worth %s; give it a finer format, as fix(%1$s, %s)"
        .formatted(
            written,
            Word.scaled(BigInteger.ONE, format.fractionBits()).toPlainString(),
            Constants.formatFor(number));
  }

  /** Returns whether it has a function that promises only a bound, and not its bits. */
  public boolean isApproximate() {
    return nodes.stream()
        .anyMatch(node -> node.isFunction() && ((Node.Apply) node).routine(mode()).isEmpty());
  }

  /** Returns the calls of the user's functions. */
  public List<Node.Call> calls() {
    return nodes.stream().filter(Node.Call.class::isInstance).map(Node.Call.class::cast).toList();
  }
}
