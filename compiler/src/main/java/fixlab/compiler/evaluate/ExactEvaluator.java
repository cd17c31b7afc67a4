package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives the column {@code exact}. It computes in doubles, and again in {@link Real} numbers where
 * their rounding could matter: at a floor, a comparison, a divisor or a root that is near its edge.
 */
public final class ExactEvaluator {
  /** The most that a result may be off, as a part of its size or of 1. */
  private static final double TOLERATED = 1e-10;

  /** Nor may it be off by more than this part of an LSB, unless that is near its last digit. */
  private static final double TOLERATED_LSB = 1e-5;

  private static final int TOLERATED_ULPS = 8;

  /** Up to so many rows, a result near zero gets its own digits right too, so 0 shows as 0. */
  private static final int FEW_ROWS = 10_000;

  private final Graph graph;
  private final RealEvaluator doubles;
  private final GivenInputs given;
  private final @Nullable RoundingBounds bounds;
  private final double smallestSize;
  private final double lsb;

  /**
   * Creates an evaluator for up to {@code capacity} rows at a time, of {@code jobRows} in all, that
   * judges results of a format.
   */
  public ExactEvaluator(
      Graph graph,
      QFormat judged,
      Function<String, double[]> inputs,
      GivenInputs given,
      int capacity,
      long jobRows) {
    this.graph = graph;
    this.given = given;
    lsb = judged.lsb();
    doubles = new RealEvaluator(graph, inputs, capacity);
    smallestSize = jobRows <= FEW_ROWS ? 0 : 1;
    boolean needsBounds =
        graph.state().isEmpty()
            && (jobRows <= FEW_ROWS
                || judged.width() > Short.SIZE
                || graph.nodes().stream().anyMatch(node -> node.format().width() > Short.SIZE)
                || !Edges.deciding(graph).isEmpty());
    bounds = needsBounds ? new RoundingBounds(graph, doubles, given, capacity) : null;
  }

  /** Returns the result of a graph without inputs, exactly or to 70 digits, if it has one. */
  public static Optional<BigDecimal> ofNumbers(Graph graph) {
    return graph
        .walk(new RealMeaning(graph, name -> Real.NONE, any -> true))
        .get(graph.result())
        .toBigDecimal();
  }

  /** Returns pi, to more digits than any format can tell. */
  public static BigDecimal pi() {
    return Real.pi();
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
        double ofLsb = Math.max(TOLERATED_LSB * lsb, TOLERATED_ULPS * Math.ulp(result[i]));
        if (off[i] > TOLERATED * size || off[i] > ofLsb) {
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
}
