package fixlab.dsl.internal.run;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.StateVariable;
import java.util.List;
import java.util.stream.Stream;

/** A step function in Java and in real numbers. Each carries its own state from step to step. */
final class Recurrence {
  private final List<StateVariable> state;
  private final int inputs;

  /** One row of the inputs and then of the state. */
  private final int[][] bits;

  private final double[][] given;
  private final int[] nextBits;
  private final double[] nextGiven;
  private final JavaBackend javaBackend;
  private final ExactBackend exactBackend;
  private final int[] java;
  private final double[] exact;
  private final int[] flags;

  Recurrence(Graph graph, List<String> inputNames, int capacity) {
    state = graph.state();
    inputs = inputNames.size();
    List<String> names = Stream.concat(inputNames.stream(), graph.stateNames().stream()).toList();
    bits = new int[names.size()][1];
    given = new double[names.size()][1];
    nextBits = state.stream().mapToInt(variable -> variable.initial().bits()).toArray();
    nextGiven = state.stream().mapToDouble(variable -> variable.initial().exact()).toArray();
    javaBackend = new JavaBackend(graph, names, bits, 1, 1);
    exactBackend = new ExactBackend(graph, names, given, 1);
    java = new int[capacity];
    exact = new double[capacity];
    flags = new int[capacity];
  }

  /** Takes the next steps, and flags those after which the AVR's state is not Java's. */
  void advance(int[][] inputBits, double[][] inputValues, int[][] avrState, int rows) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < bits.length; i++) {
        bits[i][0] = i < inputs ? inputBits[i][row] : nextBits[i - inputs];
        given[i][0] = i < inputs ? inputValues[i][row] : nextGiven[i - inputs];
      }
      flags[row] = javaBackend.evaluateWithFlags(1)[0];
      java[row] = javaBackend.bits()[0];
      exact[row] = exactBackend.evaluate(1)[0];
      for (int i = 0; i < nextBits.length; i++) {
        int node = state.get(i).next();
        nextBits[i] = javaBackend.bits(node)[0];
        nextGiven[i] = exactBackend.values(node)[0];
        flags[row] |=
            javaBackend.flags(node)[0] | Flag.MISMATCH.when(nextBits[i] != avrState[i][row]);
      }
    }
  }

  int[] java() {
    return java;
  }

  double[] exact() {
    return exact;
  }

  int[] flags() {
    return flags;
  }
}
