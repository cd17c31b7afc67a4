package fixlab.engine.internal.parse;

import fixlab.compiler.code.MachineCode;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Job;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request with its rows laid out and its formulas as graphs.
 *
 * @param result the format of the code's result
 * @param expression the code under test, unless that is a routine
 * @param meaning what the code should compute, if that is known
 * @param reference the real formula that the code is judged by, if not its meaning
 */
public record ParsedRequest(
    String title,
    Settings settings,
    Grid grid,
    QFormat result,
    Optional<Graph> expression,
    Optional<Graph> meaning,
    Optional<Graph> reference) {
  /** Returns the formats of the code's arguments, and then that of its result. */
  public List<QFormat> formats() {
    return Stream.concat(
            grid.parameters().stream()
                .map(name -> grid.inputs().get(grid.names().indexOf(name)).format()),
            Stream.of(result))
        .toList();
  }

  /** Returns this request of a routine, judged by its error and not by its bits. */
  ParsedRequest byError() {
    return new ParsedRequest(
        title, settings, grid, result, expression, Optional.empty(), reference.or(() -> meaning));
  }

  /** Returns the run of some code on these rows. */
  public Job job(MachineCode code) {
    return Job.of(grid, meaning, code, reference);
  }
}
