package fixlab.engine.internal.report;

import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.run.ErrorStatistics;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Job;
import fixlab.engine.run.Summary;
import fixlab.engine.table.DecimalColumn;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** A summary in its two forms: one row of figures for programs, and labelled lines for people. */
public final class Summaries {
  private static final int DIGITS = 4;

  private Summaries() {}

  /** Returns the table whose one row is a summary. */
  public static Report tabulate(String title, Summary summary) {
    return new Report(title, columns(List.of(summary), summary.job().hasExact()), summary, true);
  }

  /** Returns a row for each summary. */
  static List<Column<?>> columns(List<Summary> rows, boolean withErrors) {
    List<Column<?>> columns = new ArrayList<>();
    columns.add(LongColumn.create("rows", rows.stream().mapToLong(row -> row.job().grid().rows())));
    if (withErrors) {
      columns.addAll(errors("", rows, Summary::errors));
      columns.addAll(errors("unflagged_", rows, Summary::unflaggedErrors));
      for (Flag flag : Flag.values()) {
        columns.add(
            LongColumn.create(flag + "_rows", rows.stream().mapToLong(row -> row.rowsWith(flag))));
      }
    }
    columns.add(
        IntColumn.create("least_cycles", rows.stream().mapToInt(row -> row.cycles().least())));
    columns.add(numbers("mean_cycles", rows, row -> row.cycles().mean()));
    columns.add(
        IntColumn.create("most_cycles", rows.stream().mapToInt(row -> row.cycles().most())));
    columns.add(
        IntColumn.create(
            "flash_bytes", rows.stream().mapToInt(row -> row.job().code().flashBytes())));
    return columns;
  }

  private static List<Column<?>> errors(
      String prefix, List<Summary> rows, Function<Summary, ErrorStatistics> errors) {
    return List.of(
        numbers(prefix + "worst_error", rows, row -> errors.apply(row).worst()),
        numbers(
            prefix + "worst_error_lsb",
            rows,
            row -> errors.apply(row).worst() / row.job().result().lsb()),
        StringColumn.create(
            prefix + "worst_input",
            rows.stream().map(row -> worstInput(errors.apply(row), row.job().grid()))),
        numbers(prefix + "rms_error", rows, row -> errors.apply(row).rms()),
        numbers(
            prefix + "rms_error_lsb",
            rows,
            row -> errors.apply(row).rms() / row.job().result().lsb()));
  }

  private static Column<?> numbers(
      String name, List<Summary> rows, ToDoubleFunction<Summary> cell) {
    return new DecimalColumn(name, rows.stream().mapToDouble(cell).toArray());
  }

  /** Returns the lines for people. */
  public static List<Fact> facts(Summary summary) {
    Job job = summary.job();
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("rows", Wording.count(job.grid().rows())));
    String flagged =
        Arrays.stream(Flag.values())
            .filter(flag -> summary.rowsWith(flag) > 0)
            .map(flag -> Wording.count(summary.rowsWith(flag)) + " " + flag)
            .collect(Collectors.joining(", "));
    if (!flagged.isEmpty()) {
      facts.add(new Fact("flagged", flagged));
    }
    leftOut(summary).ifPresent(facts::add);
    addFacts(facts, "", summary.errors(), job);
    // A step function carries an overflow into the rows that follow, flagged or not.
    if (!job.keepsState() && summary.unflaggedErrors().rows() < summary.errors().rows()) {
      addFacts(facts, ", unflagged", summary.unflaggedErrors(), job);
    }
    facts.add(new Fact("cycles", Verdict.describe(summary.cycles())));
    facts.add(new Fact("flash", Wording.count(job.code().flashBytes(), "byte")));
    return facts;
  }

  /** Returns the line on rows with no exact result, unless their flags say so. */
  static Optional<Fact> leftOut(Summary summary) {
    Job job = summary.job();
    long inexact = job.grid().rows() - summary.errors().rows();
    long flagged =
        job.reference() == null || job.meaning() == null
            ? summary.rowsWith(Flag.DIV0) + summary.rowsWith(Flag.DOMAIN)
            : 0;
    return Optional.of(
            new Fact("no exact result", Wording.count(inexact, "row") + ", left out of the error"))
        .filter(any -> job.hasExact() && inexact > flagged);
  }

  private static void addFacts(List<Fact> facts, String suffix, ErrorStatistics errors, Job job) {
    if (errors.rows() > 0) {
      String input = worstInput(errors, job.grid());
      String place = input.isEmpty() || errors.worst() == 0 ? "" : " at " + input;
      facts.add(
          new Fact("worst error" + suffix, describe(errors.worst(), job.result().lsb()) + place));
      facts.add(new Fact("RMS error" + suffix, describe(errors.rms(), job.result().lsb())));
    }
  }

  /** Returns an error as it is and in LSBs. */
  public static String describe(double error, double lsb) {
    return Digits.rounded(error, DIGITS) + " (" + Digits.rounded(error / lsb, DIGITS) + " LSB)";
  }

  private static String worstInput(ErrorStatistics errors, Grid grid) {
    return errors.rows() == 0 ? "" : describe(grid, errors.worstRow());
  }

  /** Returns a row's inputs as given, or its step. */
  public static String describe(Grid grid, long row) {
    return grid.isSequence()
        ? Input.STEP + "=" + row
        : IntStream.range(0, grid.names().size())
            .mapToObj(
                i ->
                    grid.names().get(i)
                        + "="
                        + Digits.full(
                            grid.given(i, row), Digits.lsb(grid.inputs().get(i).format())))
            .collect(Collectors.joining(" "));
  }
}
