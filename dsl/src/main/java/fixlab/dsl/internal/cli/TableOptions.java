package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.request.Presentation;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** The options of every command that gives a table. */
final class TableOptions {
  @Option(
      names = "--summary",
      description = "Only the figures on error, cycles and flash; for any number of rows.")
  boolean summary;

  @Option(names = "--csv", description = "The whole table as CSV, with every digit.")
  boolean csv;

  @Option(names = "--trace", description = "One call, with a row for each instruction.")
  boolean trace;

  @Option(names = "--profile", description = "The source, with the cycles that each line takes.")
  boolean profile;

  Result run(String title, Job job, Progress progress) {
    return Presentation.of(summary, trace, profile).run(title, job, progress);
  }

  /** Prints a result and returns the exit status for it. */
  int print(Result result, PrintWriter out) {
    return Commands.print(result, csv, out);
  }
}
