package fixlab.dsl.internal.run;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.fixcore.internal.Outcome;
import fixlab.fixcore.internal.Twin;
import java.util.Arrays;
import java.util.List;

/** Evaluates a graph with fixcore's arithmetic, one node at a time over a column of rows. */
final class JavaBackend {
  private final List<Node> nodes;
  private final Twin[] twins;
  private final int[][] bits;

  /** For an operation, what it raised itself; after {@link #flags}, with its operands' too. */
  private final int[][] raised;

  /** Creates an evaluator that reads each input from its column in {@code inputs}. */
  JavaBackend(Graph graph, List<String> names, int[][] inputs, int capacity) {
    nodes = graph.nodes();
    twins = new Twin[nodes.size()];
    bits = new int[nodes.size()][capacity];
    raised = new int[nodes.size()][capacity];
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Input input) {
        bits[n] = inputs[names.indexOf(input.name())];
      } else if (nodes.get(n) instanceof Node.Constant constant) {
        Arrays.fill(bits[n], constant.bits());
      } else if (nodes.get(n) instanceof Node.Apply apply) {
        twins[n] = apply.operation().twin(graph.arithmetic(apply));
      }
    }
  }

  /** Evaluates the rows and returns the result's bits. */
  int[] evaluate(int rows) {
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Apply apply) {
        int[] second = apply.operands().size() == 1 ? new int[rows] : bits[apply.last()];
        apply(twins[n], bits[apply.first()], second, bits[n], raised[n], rows);
      } else if (nodes.get(n) instanceof Node.Choice choice) {
        for (int i = 0; i < rows; i++) {
          bits[n][i] = bits[taken(choice, i)][i];
        }
      }
    }
    return bits[nodes.size() - 1];
  }

  /** Returns the flags of the rows just evaluated. An arm not taken raises none. */
  int[] flags(int rows) {
    for (int n = 0; n < nodes.size(); n++) {
      int[] flags = raised[n];
      if (nodes.get(n) instanceof Node.Apply apply) {
        int[] first = raised[apply.first()];
        int[] last = raised[apply.last()];
        for (int i = 0; i < rows; i++) {
          flags[i] |= first[i] | last[i];
        }
      } else if (nodes.get(n) instanceof Node.Choice choice) {
        for (int i = 0; i < rows; i++) {
          flags[i] =
              raised[choice.left()][i] | raised[choice.right()][i] | raised[taken(choice, i)][i];
        }
      }
    }
    return raised[nodes.size() - 1];
  }

  private static void apply(Twin twin, int[] a, int[] b, int[] bits, int[] flags, int rows) {
    for (int i = 0; i < rows; i++) {
      int outcome = twin.apply(a[i], b[i]);
      bits[i] = Outcome.bits(outcome);
      flags[i] = Outcome.flags(outcome);
    }
  }

  private int taken(Node.Choice choice, int row) {
    return choice.relation().holds(bits[choice.left()][row], bits[choice.right()][row])
        ? choice.then()
        : choice.otherwise();
  }
}
