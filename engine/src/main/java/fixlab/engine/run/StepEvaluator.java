package fixlab.engine.run;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.evaluate.ExactSteps;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.evaluate.GivenInputs;
import fixlab.compiler.graph.Graph;
import java.util.List;
import java.util.stream.Stream;

/** A step function in Java and in real numbers. Each carries its own state from step to step. */
final class StepEvaluator implements HostColumns {
  private final Graph graph;
  private final int[][] inputBits;

  private final int[][] avrResults;

  /** One row of the inputs and then of the state. */
  private final int[][] bits;

  private final int[] nextBits;

  private final FixedEvaluator fixed;
  private final ExactSteps real;
  private final int[] java;
  private final double[] exact;
  private final int[] flags;

  StepEvaluator(
      Graph graph,
      List<String> inputs,
      int[][] inputBits,
      double[][] inputValues,
      GivenInputs decimals,
      CallBatch calls,
      Chip mcu) {
    this.graph = graph;
    this.inputBits = inputBits;

    avrResults = calls.results();
    List<String> names = Stream.concat(inputs.stream(), graph.stateNames().stream()).toList();
    bits = new int[names.size()][1];

    nextBits = graph.state().stream().mapToInt(variable -> variable.initial().bits()).toArray();

    fixed = new FixedEvaluator(graph, name -> bits[names.indexOf(name)], 1, 1, mcu);
    real = new ExactSteps(graph, inputs, name -> inputValues[inputs.indexOf(name)], decimals);
    java = new int[calls.cycles().length];
    exact = new double[java.length];
    flags = new int[java.length];
  }

  /** Takes the next steps, and flags those after which the AVR's state is not Java's. */
  void advance(int rows) {
    real.advance(rows, exact);
    int inputs = inputBits.length;
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < bits.length; i++) {
        bits[i][0] = i < inputs ? inputBits[i][row] : nextBits[i - inputs];
      }
      java[row] = fixed.evaluate(1, true)[0];
      flags[row] = fixed.flags(graph.result())[0];

      for (int i = 0; i < nextBits.length; i++) {
        int node = graph.state().get(i).next();
        nextBits[i] = fixed.bits(node)[0];

        // A user's routine keeps its state in its own way.
        boolean differs = 1 + i < avrResults.length && nextBits[i] != avrResults[1 + i][row];
        flags[row] |= fixed.flags(node)[0] | Flag.MISMATCH.when(differs);
      }
    }
  }

  @Override
  public int[] java(int rows, boolean withFlags) {
    return java;
  }

  @Override
  public int[] flags() {
    return flags;
  }

  @Override
  public double[] exact(int rows) {
    return exact;
  }
}
