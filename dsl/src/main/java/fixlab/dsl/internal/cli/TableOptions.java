package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.table.Csv;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.Tabulator;
import fixlab.dsl.internal.table.TextTable;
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

  Report run(String title, Job job, Progress progress) {
    Sweep sweep = Sweep.onAllCores(progress);
    return summary ? Summaries.summarise(title, job, sweep) : Tabulator.tabulate(title, job, sweep);
  }

  /** Prints a report and returns the exit status for it. */
  int print(Report report, PrintWriter out) {
    if (csv) {
      Csv.write(report.columns(), out);
    } else {
      out.println(TextTable.render(report.view()));
    }
    return report.hasMismatch() ? Commands.CHECK_FAILED : Commands.DONE;
  }
}
