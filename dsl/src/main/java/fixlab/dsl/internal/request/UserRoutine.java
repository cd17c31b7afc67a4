package fixlab.dsl.internal.request;

import fixlab.avrsim.AssemblyException;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.c.Reach;
import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.avrsim.internal.file.TextFile;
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
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A routine in a user's file. */
public record UserRoutine(Path file, String entry, RoutineOptions options) {
  /** Returns the job of running it on a grid, against an expression if there is one. */
  public Job job(Grid grid, @Nullable Graph against, Settings settings) {
    return new Entry(file.toString(), load(settings.mcu()), entry, options)
        .job(grid, against, settings.format());
  }

  /** Checks it against an expression on every row; the tolerance, if any, is in LSBs. */
  public Verifier verify(
      Grid grid, Graph against, @Nullable Double tolerance, Settings settings, Progress progress) {
    Job job = job(grid, against, settings);
    if (job.returnsFloat() && tolerance == null) {
      throw new BadInputException(
          entry + " returns a float, which has no fixed-point bits to compare; give a tolerance");
    }
    return verify(job, tolerance, progress);
  }

  /** Checks a job's code against its expression on every row. */
  public static Verifier verify(Job job, @Nullable Double tolerance, Progress progress) {
    if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new BadInputException("the tolerance must be 0 or more LSBs, not " + tolerance);
    }
    OptionalDouble allowed =
        tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);

    return Sweep.onAllCores(progress).run(job, () -> new Verifier(job, allowed));
  }

  private CCompiler.Compiled load(Mcu mcu) {
    Optional<CCompiler> compiler = RoutineOptions.compiler(CCompiler.isC(file), options.level());
    try {
      if (compiler.isEmpty()) {
        return CCompiler.Compiled.of(ProgramFile.load(mcu, file).image());
      }
      if (!options.isAvrGcc()) {
        throw new BadInputException(
            file + " is compiled by avr-gcc and follows its convention; name no other");
      }
      Source source = new Source(file.toString(), TextFile.read(file));
      return compiler
          .get()
          .withFunction(mcu, source, Reach.anywhere(file.resolveSibling(".")), entry);
    } catch (IOException | AssemblyException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
