package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Meaning;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.word.RealFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Evaluates a graph in doubles, a column of rows at a time. NaN stands for "no result". {@link
 * ExactEvaluator} mends the rows that their rounding spoils.
 */
public final class RealEvaluator {
  private final List<RealColumn> columns;
  private final int result;

  /** A node's values, and the loop that computes so many rows of them from its operands'. */
  @SuppressWarnings("ArrayRecordComponent") // The array is a buffer, and is never compared.
  private record RealColumn(double[] values, IntConsumer loop) {}

  /** Creates an evaluator for up to {@code capacity} rows, given each input's column by name. */
  public RealEvaluator(Graph graph, Function<String, double[]> inputs, int capacity) {
    columns = graph.walk(new RealLoops(graph, inputs, capacity));
    result = graph.result();
  }

  /** Evaluates every node, and returns the result's column. */
  public double[] evaluate(int rows) {
    columns.forEach(column -> column.loop().accept(rows));
    double[] values = values(result);
    for (int i = 0; i < rows; i++) {
      values[i] = RealLoops.real(values[i]);
    }
    return values;
  }

  /** Evaluates one node from what its operands' columns hold now, and returns its column. */
  public double[] evaluate(int node, int rows) {
    columns.get(node).loop().accept(rows);
    return values(node);
  }

  /** Returns a node's column itself: what is written into it reaches the nodes that use it. */
  public double[] values(int node) {
    return columns.get(node).values();
  }

  private record RealLoops(Graph graph, Function<String, double[]> inputs, int capacity)
      implements Meaning<RealColumn> {
    @Override
    public RealColumn input(Node.Input node) {
      return new RealColumn(inputs.apply(node.name()), rows -> {});
    }

    @Override
    public RealColumn constant(Node.Constant node) {
      double[] out = new double[capacity];
      Arrays.fill(out, node.exact());
      return new RealColumn(out, rows -> {});
    }

    @Override
    public RealColumn apply(Node.Apply node, RealColumn first, RealColumn last) {
      DoubleBinaryOperator function =
          node.wraps() || node.operation().meaning().isOnBits()
              ? node::exact
              : node.operation()::exact;
      RealFunction meaning = node.operation().meaning();
      double[] out = new double[capacity];
      return new RealColumn(
          out,
          rows -> {
            for (int i = 0; i < rows; i++) {
              double a = first.values[i];
              double b = last.values[i];
              double value = function.applyAsDouble(a, b);
              out[i] =
                  (Double.isFinite(value) && Double.isFinite(a) && Double.isFinite(b))
                          || mayBeHuge(meaning, a, b)
                      ? value + 0.0
                      : Double.NaN;
            }
          });
    }

    @Override
    public RealColumn choose(
        Node.Choice node,
        RealColumn left,
        RealColumn right,
        RealColumn then,
        RealColumn otherwise) {
      double[] out = new double[capacity];
      return new RealColumn(
          out,
          rows -> {
            for (int i = 0; i < rows; i++) {
              RealColumn arm =
                  node.relation().holds(left.values[i], right.values[i]) ? then : otherwise;
              boolean undecided = Double.isNaN(left.values[i]) || Double.isNaN(right.values[i]);
              out[i] = undecided ? Double.NaN : arm.values[i];
            }
          });
    }

    @Override
    public RealColumn accumulate(Node.Accumulate node, RealColumn value, Optional<RealColumn> sum) {
      double[] before = sum.map(RealColumn::values).orElseGet(() -> new double[capacity]);
      double factor = node.factor().exact();
      return byRow(i -> real(before[i] + factor * value.values[i]));
    }

    @Override
    public RealColumn lookUp(Node.Lookup node, RealColumn index) {
      return byRow(
          i -> Double.isNaN(index.values[i]) ? Double.NaN : node.at(index.values[i]).exact());
    }

    @Override
    public RealColumn narrow(Node.Narrow node, RealColumn sum) {
      return new RealColumn(sum.values, rows -> {});
    }

    /** A user's routine means what its twin says, and without one has no real result. */
    @Override
    public RealColumn call(Node.Call node, List<RealColumn> arguments) {
      Optional<UserRoutine.Twin> twin =
          node.function().twin(node.formats(), graph.typing().arithmetic());
      if (twin.isEmpty()) {
        return byRow(i -> Double.NaN);
      }
      List<String> parameters = twin.get().parameters();
      RealEvaluator inner =
          new RealEvaluator(
              twin.get().graph(), name -> arguments.get(parameters.indexOf(name)).values, capacity);
      double[] out = new double[capacity];
      return new RealColumn(out, rows -> System.arraycopy(inner.evaluate(rows), 0, out, 0, rows));
    }

    /** Slower than a loop of its own, so only for the nodes that no proof has. */
    private RealColumn byRow(IntToDoubleFunction cell) {
      double[] out = new double[capacity];
      return new RealColumn(
          out,
          rows -> {
            for (int i = 0; i < rows; i++) {
              out[i] = cell.applyAsDouble(i);
            }
          });
    }

    /** An exponential beyond all doubles stays infinite, for the sake of 1/(1 + exp(x)). */
    private static boolean mayBeHuge(RealFunction meaning, double a, double b) {
      return switch (meaning) {
        case EXPONENTIAL, POWER_OF_TWO, POWER -> Double.isFinite(a) && Double.isFinite(b);
        case SUM, DIFFERENCE -> Double.isInfinite(a) != Double.isInfinite(b);
        case QUOTIENT -> Math.abs(a) < Float.MAX_VALUE && Double.isInfinite(b);
        case OPPOSITE, LEAST, GREATEST -> true;
        default -> false;
      };
    }

    /** An infinity is no real number. Adding zero turns -0.0 into 0.0. */
    private static double real(double value) {
      return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
  }
}
