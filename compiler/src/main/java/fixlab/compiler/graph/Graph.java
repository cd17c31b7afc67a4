package fixlab.compiler.graph;

import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Arithmetic;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole expression, or one step of a step function.
 *
 * @param nodes the values that the result and the state need, operands first
 * @param arithmetic the format of the inputs, and the mode of every operation
 * @param result the index of the result
 * @param rowChecks each refuses the graph if it was traced from code that gives other results after
 *     one row
 */
public record Graph(
    List<Node> nodes,
    Arithmetic arithmetic,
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
  public Format format() {
    return nodes.get(result()).format();
  }

  /** Returns the arithmetic in which this graph works on values of a format. */
  public Arithmetic arithmetic(Format format) {
    return new Arithmetic(format, arithmetic.mode());
  }

  /** Returns the calls of the user's functions. */
  public List<Node.Call> calls() {
    return nodes.stream().filter(Node.Call.class::isInstance).map(Node.Call.class::cast).toList();
  }
}
