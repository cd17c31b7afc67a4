package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.StateVariable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds where a graph has an edge: a floor, a wrap, a comparison, a divisor, or the end of a
 * domain.
 */
final class Edges {
  private Edges() {}

  /** Returns the nodes that bear on an edge, in this step or a later one. */
  static Set<Node> deciding(Graph graph) {
    Set<Node> deciding = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Integer> waiting = new ArrayDeque<>();
    IntStream.range(0, graph.nodes().size())
        .filter(n -> hasEdge(graph, graph.nodes().get(n)))
        .forEach(waiting::add);
    while (!waiting.isEmpty()) {
      Node node = graph.nodes().get(waiting.pop());
      if (deciding.add(node)) {
        waiting.addAll(node.operands());
        graph.state().stream()
            .filter(
                variable ->
                    node instanceof Node.Input input && input.name().equals(variable.name()))
            .map(StateVariable::next)
            .forEach(waiting::add);
      }
    }
    return deciding;
  }

  /** Returns whether a node can turn a rounding of its operands into a large error. */
  private static boolean hasEdge(Graph graph, Node node) {
    if (!(node instanceof Node.Apply apply)) {
      return node instanceof Node.Choice
          || node instanceof Node.Call
          || node instanceof Node.Lookup;
    }
    Node last = graph.nodes().get(apply.last());
    boolean isGiven =
        last instanceof Node.Constant constant
            ? constant.units() != 0
            : last instanceof Node.Input input && !graph.stateNames().contains(input.name());
    return apply.wraps()
        || switch (apply.operation().meaning()) {
          case WHOLE_BELOW,
              WHOLE_ABOVE,
              WHOLE_NEAREST,
              REMAINDER,
              BITS_OF_BOTH,
              BITS_OF_EITHER,
              BITS_OF_ONE ->
              true;
          case QUOTIENT,
              RECIPROCAL,
              ROOT,
              TANGENT,
              ARCSINE,
              ARCCOSINE,
              LOGARITHM,
              BINARY_LOGARITHM,
              DECIMAL_LOGARITHM ->
              !isGiven;
          case ANGLE, POWER -> !isGiven || graph.nodes().get(apply.first()) instanceof Node.Apply;
          default -> false;
        };
  }
}
