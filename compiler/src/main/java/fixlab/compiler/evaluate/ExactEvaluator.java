package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.StateVariable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the column {@code exact}. It computes in doubles, and again in {@link Real} numbers where
 * their rounding could matter: at a floor, a comparison, a divisor or a root that is near its edge.
 */
public final class ExactEvaluator {
  /** The most that a result may be off, as a part of its size or of 1. */
  private static final double TOLERATED = 1e-10;

  /** Up to so many rows, a result near zero gets its own digits right too, so 0 shows as 0. */
  private static final int FEW_ROWS = 10_000;

  private final Graph graph;
  private final RealEvaluator doubles;
  private final GivenInputs given;
  private final @Nullable RoundingBounds bounds;
  private final double smallestSize;

  /** In a step function, the nodes that bear on an edge in this step or a later one. */
  private final Set<Node> deciding = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Map<String, Real> state = new HashMap<>();

  /** Creates an evaluator for up to {@code capacity} rows at a time, of {@code jobRows} in all. */
  public ExactEvaluator(
      Graph graph,
      Function<String, double[]> inputs,
      GivenInputs given,
      int capacity,
      long jobRows) {
    this.graph = graph;
    this.given = given;
    doubles = new RealEvaluator(graph, inputs, capacity);
    smallestSize = jobRows <= FEW_ROWS ? 0 : 1;
    findDeciding();
    boolean needsBounds = graph.state().isEmpty() && (jobRows <= FEW_ROWS || !deciding.isEmpty());
    bounds = needsBounds ? new RoundingBounds(graph, doubles, given, capacity) : null;
    graph
        .state()
        .forEach(variable -> state.put(variable.name(), Real.of(variable.initial().number())));
  }

  /** Returns the columns of all nodes, which hold what was evaluated last. */
  public RealEvaluator doubles() {
    return doubles;
  }

  /** Evaluates rows that share no state, and returns the result's column. */
  public double[] evaluate(int rows) {
    double[] result = doubles.evaluate(rows);
    if (bounds != null) {
      double[] off = bounds.evaluate(rows);
      for (int i = 0; i < rows; i++) {
        double size = Double.isNaN(result[i]) ? 1 : Math.max(smallestSize, Math.abs(result[i]));
        if (off[i] > TOLERATED * size) {
          evaluateRow(i);
        }
      }
    }
    return result;
  }

  /** Evaluates every node of one row in real numbers. */
  public void evaluateRow(int row) {
    List<Real> values =
        graph.walk(new RealMeaning(graph, name -> Real.of(given.decimal(name, row)), any -> true));
    for (int n = 0; n < values.size(); n++) {
      if (!(graph.nodes().get(n) instanceof Node.Constant)) {
        doubles.values(n)[row] = values.get(n).doubleValue();
      }
    }
  }

  /**
   * Takes a step, whose inputs and state are in row 0 of the doubles, and returns its result.
   * Bounds would grow without end under feedback, so what bears on an edge is always real.
   */
  public double step(int row) {
    if (deciding.isEmpty()) {
      return doubles.evaluate(1)[0];
    }
    List<Real> values =
        graph.walk(
            new RealMeaning(
                graph,
                name ->
                    state.containsKey(name) ? state.get(name) : Real.of(given.decimal(name, row)),
                deciding::contains));
    for (int n = 0; n < values.size(); n++) {
      if (deciding.contains(graph.nodes().get(n))) {
        doubles.values(n)[0] = values.get(n).doubleValue();
      } else {
        doubles.evaluate(n, 1);
      }
    }
    graph.state().forEach(variable -> state.put(variable.name(), values.get(variable.next())));
    return doubles.values(graph.result())[0];
  }

  private void findDeciding() {
    Deque<Integer> waiting = new ArrayDeque<>();
    IntStream.range(0, graph.nodes().size())
        .filter(n -> hasEdge(graph.nodes().get(n)))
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
  }

  /** Returns whether a node can turn a rounding of its operands into a large error. */
  private boolean hasEdge(Node node) {
    if (!(node instanceof Node.Apply apply)) {
      return node instanceof Node.Choice || node instanceof Node.Call;
    }
    Node last = graph.nodes().get(apply.last());
    boolean isGiven =
        last instanceof Node.Constant constant
            ? constant.bits() != 0
            : last instanceof Node.Input input && !graph.stateNames().contains(input.name());
    return switch (apply.operation().meaning()) {
      case WHOLE_BELOW -> true;
      case QUOTIENT, RECIPROCAL, ROOT -> !isGiven;
      default -> false;
    };
  }
}
