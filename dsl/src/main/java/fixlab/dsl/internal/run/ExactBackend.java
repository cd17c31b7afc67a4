package fixlab.dsl.internal.run;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.fixcore.internal.Operation;
import java.util.Arrays;
import java.util.List;

/** Evaluates a graph in real numbers, as doubles. NaN stands for a result that does not exist. */
final class ExactBackend {
  private final List<Node> nodes;
  private final int result;
  private final double[][] values;

  /** Creates an evaluator that reads each input from its column in {@code inputs}. */
  ExactBackend(Graph graph, List<String> names, double[][] inputs, int capacity) {
    nodes = graph.nodes();
    result = graph.result();
    values = new double[nodes.size()][capacity];
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Input input) {
        values[n] = inputs[names.indexOf(input.name())];
      } else if (nodes.get(n) instanceof Node.Constant constant) {
        Arrays.fill(values[n], constant.exact());
      } else if (nodes.get(n) instanceof Node.Narrow narrow) {
        values[n] = values[narrow.sum()];
      }
    }
  }

  double[] evaluate(int rows) {
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Apply apply) {
        apply(apply.operation(), values[apply.first()], values[apply.last()], values[n], rows);
      } else if (nodes.get(n) instanceof Node.Choice choice) {
        choose(choice, values[n], rows);
      } else if (nodes.get(n) instanceof Node.Accumulate step) {
        accumulate(step, values[n], rows);
      }
    }
    return values[result];
  }

  /** Returns a node's values for the rows last evaluated. */
  double[] values(int node) {
    return values[node];
  }

  private void accumulate(Node.Accumulate step, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double before = step.isFirst() ? 0 : values[step.sum()][i];
      double sum = before + step.factor().exact() * values[step.value()][i];
      out[i] = Double.isFinite(sum) ? sum : Double.NaN;
    }
  }

  private static void apply(Operation operation, double[] a, double[] b, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double value = operation.exact(a[i], b[i]);
      // Adding zero turns -0.0 into 0.0.
      out[i] = Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
  }

  private void choose(Node.Choice choice, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      double left = values[choice.left()][i];
      double right = values[choice.right()][i];
      int arm = choice.relation().holds(left, right) ? choice.then() : choice.otherwise();
      out[i] = Double.isNaN(left) || Double.isNaN(right) ? Double.NaN : values[arm][i];
    }
  }
}
