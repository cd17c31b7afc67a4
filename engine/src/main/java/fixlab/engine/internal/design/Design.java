package fixlab.engine.internal.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.design.Problem;
import fixlab.compiler.design.Proposal;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.parse.Parser;
import fixlab.compiler.scaled.Cost;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import fixlab.engine.run.CycleStatistics;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.RowBatch;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Tally;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A design that has been compiled and run.
 *
 * @param cycles the most on any row
 * @param worstError in LSBs of the result
 */
public record Design(
    Proposal proposal,
    CompiledExpression function,
    MachineCode code,
    int cycles,
    double worstError) {
  /**
   * Compiles a proposal as {@code eval} would; nothing if the AVR has no room for it. It has not
   * run yet.
   */
  static Optional<Design> compile(Proposal proposal, List<String> parameters, Settings settings) {
    try {
      Graph graph = Parser.parse(proposal.expression(), parameters, Map.of(), settings.typing());
      CompiledExpression function = AvrCompiler.compile(graph, parameters, settings.mcu());
      return Optional.of(new Design(proposal, function, function.link(), 0, Double.NaN));
    } catch (BadInputException tooLarge) {
      return Optional.empty();
    }
  }

  Cost cost() {
    return new Cost(cycles, code.flashBytes());
  }

  /** Returns this with the cycles of a few rows. */
  Design timed(Grid rows) {
    return new Design(
        proposal,
        function,
        code,
        new Sweep(1, Progress.NONE).summarise(new Job(rows, null, code)).cycles().most(),
        worstError);
  }

  /** Returns this with the figures of all rows, or of those up to one that is wrong. */
  Design run(FormulaDomain domain, Problem problem, Sweep sweep) {
    Worst worst = sweep.run(new Job(domain.grid(), null, code), () -> new Worst(problem));
    return new Design(proposal, function, code, worst.cycles.most(), worst.lsbs());
  }

  /**
   * The most cycles and the largest error, against values that were computed once for all designs.
   */
  private static final class Worst implements Tally<Worst> {
    private final Problem problem;
    private final CycleStatistics cycles = new CycleStatistics();
    private double error;

    Worst(Problem problem) {
      this.problem = problem;
    }

    double lsbs() {
      return error / problem.result().lsb();
    }

    @Override
    public boolean isSettled() {
      return !problem.allows(lsbs());
    }

    @Override
    public void add(RowBatch batch) {
      cycles.add(batch);
      double[] values = batch.values();
      for (int i = 0; i < batch.rows(); i++) {
        double here = Math.abs(values[i] - problem.domain().exact((int) batch.first() + i));
        error = here > error ? here : error;
      }
    }

    @Override
    public void merge(Worst later) {
      cycles.merge(later.cycles);
      error = Math.max(error, later.error);
    }
  }
}
