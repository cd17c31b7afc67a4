package fixlab.dsl.internal.run;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.fixcore.internal.Twin;
import java.util.Arrays;
import java.util.List;

/** Evaluates a graph with fixcore's arithmetic, one node at a time over a column of rows. */
final class JavaBackend {
  /** From this many rows on, a job repays loops of its own for each twin. */
  private static final int LARGE_JOB = 1 << 20;

  private final List<Node> nodes;
  private final Twin[] twins;
  private final TwinLoops[] loops;
  private final int[][] bits;

  /** What each node has raised, with its operands. */
  private final int[][] raised;

  private final int[] zeros;

  /** Creates an evaluator that reads each input from its column in {@code inputs}. */
  JavaBackend(Graph graph, List<String> names, int[][] inputs, int capacity, long jobRows) {
    nodes = graph.nodes();
    twins = new Twin[nodes.size()];
    loops = new TwinLoops[nodes.size()];
    bits = new int[nodes.size()][capacity];
    raised = new int[nodes.size()][capacity];
    zeros = new int[capacity];
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Input input) {
        bits[n] = inputs[names.indexOf(input.name())];
      } else if (nodes.get(n) instanceof Node.Constant constant) {
        Arrays.fill(bits[n], constant.bits());
      } else if (nodes.get(n) instanceof Node.Apply apply) {
        twins[n] = apply.operation().twin(graph.arithmetic(apply));
        loops[n] =
            jobRows < LARGE_JOB ? TwinLoops.SHARED : TwinLoops.COPIES.get(twins[n].getClass());
      }
    }
  }

  /** Evaluates the rows and returns the result's bits. It leaves out the flags, as a proof may. */
  int[] evaluate(int rows) {
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n) instanceof Node.Apply apply) {
        loops[n].bits(twins[n], bits[apply.first()], second(apply), bits[n], rows);
      } else if (nodes.get(n) instanceof Node.Choice choice) {
        for (int i = 0; i < rows; i++) {
          bits[n][i] = bits[taken(choice, i)][i];
        }
      }
    }
    return bits();
  }

  /** Evaluates the rows and returns the result's flags. An arm not taken raises none. */
  int[] evaluateWithFlags(int rows) {
    for (int n = 0; n < nodes.size(); n++) {
      int[] flags = raised[n];
      if (nodes.get(n) instanceof Node.Apply apply) {
        loops[n].bitsAndFlags(twins[n], bits[apply.first()], second(apply), bits[n], flags, rows);
        int[] first = raised[apply.first()];
        int[] last = raised[apply.last()];
        for (int i = 0; i < rows; i++) {
          flags[i] |= first[i] | last[i];
        }
      } else if (nodes.get(n) instanceof Node.Choice choice) {
        for (int i = 0; i < rows; i++) {
          int arm = taken(choice, i);
          bits[n][i] = bits[arm][i];
          flags[i] = raised[choice.left()][i] | raised[choice.right()][i] | raised[arm][i];
        }
      }
    }
    return raised[nodes.size() - 1];
  }

  /** Returns the result's bits for the rows last evaluated. */
  int[] bits() {
    return bits[nodes.size() - 1];
  }

  private int[] second(Node.Apply apply) {
    return apply.operands().size() == 1 ? zeros : bits[apply.last()];
  }

  private int taken(Node.Choice choice, int row) {
    return choice.relation().holds(bits[choice.left()][row], bits[choice.right()][row])
        ? choice.then()
        : choice.otherwise();
  }
}
