package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.StateVariable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Gives the column {@code exact} of a step function. Error bounds would grow without end under
 * feedback, so what bears on an edge is always {@link Real}, and the rest is doubles. A shadow runs
 * beside it, whose state is nudged in its last digit at every step. Where the two part, the
 * function magnifies rounding: it starts again in real numbers alone, and if they part there too,
 * has no result.
 */
public final class ExactSteps {
  /** The most that the shadow may be off, as a part of the state's size or of 1. */
  private static final double TOLERATED = 1e-8;

  private final Graph graph;
  private final Function<String, double[]> inputs;
  private final GivenInputs given;
  private final Set<Node> deciding;
  private final RealEvaluator doubles;
  private final SplittableRandom signs = new SplittableRandom(1);

  /** The inputs and the state of one step: its own value, then the shadow's. */
  private final Map<String, double[]> pairs = new HashMap<>();

  private final List<String> inputNames;
  private final Map<String, Real> state = new HashMap<>();
  private final Map<String, Real> shadow = new HashMap<>();
  private boolean isFirstBatch = true;
  private boolean isLost;

  /**
   * Creates an evaluator over the columns of these inputs, which hold one batch of rows at a time.
   */
  public ExactSteps(
      Graph graph, List<String> inputNames, Function<String, double[]> inputs, GivenInputs given) {
    this.graph = graph;
    this.inputNames = inputNames;
    this.inputs = inputs;
    this.given = given;
    deciding = Edges.deciding(graph);
    doubles = new RealEvaluator(graph, this::pair, 2);
    start();
  }

  /** Takes the steps of the next batch, and stores their results. */
  public void advance(int rows, double[] results) {
    for (int row = 0; row < rows; row++) {
      results[row] = isLost ? Double.NaN : evaluate(row);
      if (!isLost && hasParted()) {
        // Only in the first batch are the earlier inputs still there.
        if (isFirstBatch && deciding.addAll(graph.nodes())) {
          start();
          advance(rows, results);
          return;
        }
        isLost = true;
        results[row] = Double.NaN;
      }
    }
    isFirstBatch = false;
  }

  private void start() {

    for (StateVariable variable : graph.state()) {
      Arrays.fill(pair(variable.name()), variable.initial().exact());
      state.put(variable.name(), Real.of(variable.initial().number()));
    }
    shadow.putAll(state);
  }

  private double evaluate(int row) {
    for (String name : inputNames) {
      Arrays.fill(pair(name), inputs.apply(name)[row]);
    }
    if (deciding.isEmpty()) {
      doubles.evaluate(2);
    } else {
      evaluateWithReals(row);
    }
    double result = doubles.values(graph.result())[0];
    // One variable's next value may be another's present one.
    double[] next = new double[2 * graph.state().size()];
    for (int i = 0; i < next.length; i++) {
      next[i] = doubles.values(graph.state().get(i / 2).next())[i % 2];
    }
    for (int i = 0; i < next.length; i += 2) {
      double[] pair = pair(graph.state().get(i / 2).name());
      pair[0] = next[i];
      pair[1] = next[i + 1] * (1 + (signs.nextBoolean() ? 1 : -1) * Math.ulp(1.0));
    }
    return result;
  }

  private void evaluateWithReals(int row) {
    List<Real> own = walk(state, row);
    List<Real> nudged = shadow.equals(state) ? own : walk(shadow, row);
    for (int n = 0; n < own.size(); n++) {
      if (deciding.contains(graph.nodes().get(n))) {
        doubles.values(n)[0] = own.get(n).doubleValue();
        doubles.values(n)[1] =
            nudged.get(n).equals(own.get(n)) ? doubles.values(n)[0] : nudged.get(n).doubleValue();
      } else {
        doubles.evaluate(n, 2);
      }
    }
    for (StateVariable variable : graph.state()) {
      state.put(variable.name(), own.get(variable.next()).carried(0));
      shadow.put(
          variable.name(), nudged.get(variable.next()).carried(signs.nextBoolean() ? 1 : -1));
    }
  }

  private List<Real> walk(Map<String, Real> variables, int row) {
    return graph.walk(
        new RealMeaning(
            graph,
            name ->
                variables.containsKey(name)
                    ? variables.get(name)
                    : Real.of(given.decimal(name, row)),
            deciding::contains));
  }

  private boolean hasParted() {
    double size = 1;
    double apart = 0;
    for (StateVariable variable : graph.state()) {
      double[] pair = pair(variable.name());
      if (!Double.isNaN(pair[0] - pair[1])) {
        size = Math.max(size, Math.abs(pair[0]));
        apart = Math.max(apart, Math.abs(pair[0] - pair[1]));
      }
    }
    return apart > TOLERATED * size;
  }

  private double[] pair(String name) {
    return pairs.computeIfAbsent(name, any -> new double[2]);
  }
}
