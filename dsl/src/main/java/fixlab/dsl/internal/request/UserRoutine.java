package fixlab.dsl.internal.request;

import fixlab.avrsim.AssemblyException;
import fixlab.avrsim.Program;
import fixlab.avrsim.Routine;
import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.run.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A routine in a user's file. */
public record UserRoutine(Path file, String entry) {
  /** Returns the job of running it on a grid, against an expression if there is one. */
  public Job job(Grid grid, @Nullable Graph against, Settings settings) {
    try {
      Program program = ProgramFile.load(settings.mcu(), file);
      Routine routine = program.routine(entry, grid.names().size());
      return new Job(
          grid,
          against,
          against == null ? settings.format() : against.format(),
          routine,
          program.flashBytes());
    } catch (IOException | AssemblyException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Checks it against an expression on every row; the tolerance, if any, is in LSBs. */
  public Verifier verify(
      Grid grid, Graph against, @Nullable Double tolerance, Settings settings, Progress progress) {
    if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new BadInputException("the tolerance must be 0 or more LSBs, not " + tolerance);
    }
    OptionalDouble allowed =
        tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
    Job job = job(grid, against, settings);
    return Sweep.onAllCores(progress).run(job, () -> new Verifier(job, allowed));
  }
}
