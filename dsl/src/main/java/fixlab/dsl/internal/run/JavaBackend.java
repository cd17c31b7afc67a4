package fixlab.dsl.internal.run;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.fixcore.internal.Maths;
import fixlab.fixcore.internal.Outcome;
import fixlab.fixcore.internal.Twin;
import java.util.Arrays;
import java.util.List;

/** Evaluates a graph with fixcore's arithmetic, one node at a time over a column of rows. */
final class JavaBackend {
  /** From this many rows on, a job repays loops of its own for each twin. */
  private static final int LARGE_JOB = 1 << 20;

  private final List<Node> nodes;
  private final int result;
  private final Twin[] twins;
  private final TwinLoops[] loops;
  private final int[][] bits;

  /** What each node has raised, with its operands. */
  private final int[][] raised;

  private final int[] zeros;

  /** Creates an evaluator that reads each input from its column in {@code inputs}. */
  JavaBackend(Graph graph, List<String> names, int[][] inputs, int capacity, long jobRows) {
    nodes = graph.nodes();
    result = graph.result();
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
      } else if (nodes.get(n) instanceof Node.Narrow narrow) {
        twins[n] = Maths.of(narrow.format(), graph.mode()).narrowing();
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
      } else {
        wide(n, rows);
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
      } else {
        wide(n, rows);
      }
    }
    return raised[result];
  }

  /** Returns the result's bits for the rows last evaluated. */
  int[] bits() {
    return bits[result];
  }

  /** Returns a node's bits for the rows last evaluated. */
  int[] bits(int node) {
    return bits[node];
  }

  /** Returns the flags of a node and of all that it needs. */
  int[] flags(int node) {
    return raised[node];
  }

  /** Evaluates a node if it is part of a wide sum, which the graph keeps from overflowing. */
  private void wide(int n, int rows) {
    if (nodes.get(n) instanceof Node.Accumulate step) {
      int[] sum = step.isFirst() ? zeros : bits[step.sum()];
      int[] sumFlags = step.isFirst() ? zeros : raised[step.sum()];
      for (int i = 0; i < rows; i++) {
        bits[n][i] = sum[i] + step.factor().bits() * bits[step.value()][i];
        raised[n][i] = sumFlags[i] | raised[step.value()][i];
      }
    } else if (nodes.get(n) instanceof Node.Narrow narrow) {
      for (int i = 0; i < rows; i++) {
        int outcome = twins[n].apply(bits[narrow.sum()][i], 0);
        bits[n][i] = Outcome.bits(outcome);
        raised[n][i] = Outcome.flags(outcome) | raised[narrow.sum()][i];
      }
    }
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
