package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.chart.Chart;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import java.util.Optional;

/** What a line of {@code %avr} gives, besides what it prints. */
public record Answer(Optional<Result> result, Optional<Chart> chart) {
  static final Answer PRINTED = new Answer(Optional.empty(), Optional.empty());

  /** Returns a result for the notebook to show or, if CSV is asked for, prints it. */
  static Answer of(Result result, Optional<Chart> chart, boolean csv, PrintWriter out) {
    if (csv) {
      Commands.print(result, true, out);
    }
    return new Answer(csv ? Optional.empty() : Optional.of(result), chart);
  }
}
