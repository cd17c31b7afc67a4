package fixlab.engine.internal.parse;

import fixlab.compiler.code.MachineCode;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Job;
import java.util.Optional;

/**
 * A request with its rows laid out and its formulas as graphs.
 *
 * @param expression the code under test, unless that is a routine
 * @param meaning what the code should compute, if that is known
 * @param reference the real formula that an expression is judged by, if not its own
 */
public record ParsedRequest(
    String title,
    Settings settings,
    Grid grid,
    Optional<Graph> expression,
    Optional<Graph> meaning,
    Optional<Graph> reference) {
  /** Returns the run of some code on these rows. */
  public Job job(MachineCode code) {
    return Job.of(grid, meaning, code, reference);
  }
}
