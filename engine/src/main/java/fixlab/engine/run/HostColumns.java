package fixlab.engine.run;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.evaluate.GivenInputs;
import fixlab.compiler.graph.Graph;
import java.util.List;

/** The columns of a {@link RowBatch} that the host computes, and not the AVR. */
interface HostColumns {
  int[] java(int rows, boolean withFlags);

  /** Returns the flags that {@link #java} last raised. */
  int[] flags();

  double[] exact(int rows);

  /** Returns the columns for these inputs, as bits and as given, and for these calls of the AVR. */
  static HostColumns of(
      Job job, Graph graph, int[][] bits, double[][] given, GivenInputs decimals, CallBatch calls) {
    List<String> names = job.grid().names();
    Chip mcu = job.code().subroutine().image().mcu();
    if (!graph.state().isEmpty()) {
      return new StepEvaluator(graph, names, bits, given, decimals, calls, mcu);
    }
    int capacity = calls.cycles().length;
    return new IndependentRows(
        new FixedEvaluator(
            graph, name -> bits[names.indexOf(name)], capacity, job.grid().rows(), mcu),
        new ExactEvaluator(
            graph,
            graph.format(),
            name -> given[names.indexOf(name)],
            decimals,
            capacity,
            job.grid().rows()),
        graph.result());
  }

  /** Rows that share no state, so that each node is evaluated for all of them at once. */
  record IndependentRows(FixedEvaluator fixed, ExactEvaluator real, int result)
      implements HostColumns {
    @Override
    public int[] java(int rows, boolean withFlags) {
      return fixed.evaluate(rows, withFlags);
    }

    @Override
    public int[] flags() {
      return fixed.flags(result);
    }

    @Override
    public double[] exact(int rows) {
      return real.evaluate(rows);
    }
  }
}
