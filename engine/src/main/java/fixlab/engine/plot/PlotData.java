package fixlab.engine.plot;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Input;
import fixlab.engine.internal.report.Comparison;
import fixlab.engine.internal.report.Report;
import fixlab.engine.internal.report.Tabulator;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Rows;
import fixlab.engine.run.Sweep;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Result;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The columns of a table, under the name that a legend gives them. */
record PlotData(String label, List<Column<?>> columns) {
  /** Stands for the number of a row, from 0, where the table has no column of this name. */
  static final String ROW = "row";

  /** Returns numbers as a table of two columns. */
  static PlotData of(String label, String across, double[] xs, String up, double[] ys) {
    return new PlotData(
        label, List.of(DoubleColumn.create(across, xs), DoubleColumn.create(up, ys)));
  }

  /** Returns what there is to plot of a table. */
  static List<PlotData> of(Table table) {
    return Result.behind(table)
        .filter(Comparison.class::isInstance)
        .map(PlotData::of)
        .orElseGet(
            () -> List.of(new PlotData(Objects.toString(table.name(), "table"), table.columns())));
  }

  /** Returns the rows of a result. Where it holds only summaries, its jobs run again. */
  static List<PlotData> of(Result result) {
    if (result instanceof Comparison comparison) {
      Plotter.requireRoom(comparison.rows().size());
      return comparison.rows().stream()
          .map(each -> of(comparison.label(each), each.summary().job()))
          .toList();
    }
    if (result instanceof Report report) {
      return List.of(
          report.isSummary()
              ? of(report.title(), report.summary().job())
              : new PlotData(report.title(), report.columns()));
    }
    throw new BadInputException("a trace or a profile has no plot; leave out one of the options");
  }

  private static PlotData of(String label, Job job) {
    if (job.grid().rows() > Rows.MAX_ROWS) {
      throw new BadInputException(
          "a plot takes at most "
              + Wording.count(Rows.MAX_ROWS, "row")
              + "; narrow the inputs, or give them a step");
    }
    return new PlotData(
        label, Tabulator.tabulate(label, Rows.of(job, Sweep.onAllCores(Progress.NONE))).columns());
  }

  int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** Returns whether a column of this name has a number in it. */
  boolean has(String name) {
    return find(name)
        .filter(column -> column instanceof NumericColumn && column.countMissing() < rows())
        .isPresent();
  }

  /** Returns a column's values, with NaN for a missing one. */
  double[] numbers(String name) {
    Optional<Column<?>> found = find(name);
    if (found.isEmpty() && name.equals(ROW)) {
      return IntStream.range(0, rows()).asDoubleStream().toArray();
    }
    if (found.orElse(null) instanceof NumericColumn<?> column) {
      double[] numbers = new double[rows()];
      Arrays.setAll(numbers, row -> column.isMissing(row) ? Double.NaN : column.getDouble(row));
      return numbers;
    }
    throw new BadInputException(
        "the table has no column of numbers named "
            + name
            + Spelling.hint(name, numeric(), "it has " + String.join(", ", numeric())));
  }

  /** Returns whether another table has the same numbers in a column, but for rounding. */
  boolean agreesWith(PlotData other, String name) {
    double[] own = numbers(name);
    double[] others = other.numbers(name);
    return own.length == others.length
        && IntStream.range(0, own.length)
            .allMatch(
                i ->
                    Double.compare(own[i], others[i]) == 0
                        || Math.abs(own[i] - others[i]) <= 1e-9 * Math.max(1, Math.abs(own[i])));
  }

  List<String> numeric() {
    return columns.stream().filter(NumericColumn.class::isInstance).map(Column::name).toList();
  }

  /** Returns the inputs that take more than one value. They stand before the results. */
  List<String> varying() {
    if (find(Input.STEP).filter(IntColumn.class::isInstance).isPresent()) {
      // Those of a step function are functions of the step.
      return List.of(Input.STEP);
    }
    return numeric().stream()
        .takeWhile(name -> !Input.RESULT_COLUMNS.contains(name))
        .filter(name -> levels(name, 1).length > 1)
        .toList();
  }

  /** Returns a column's first distinct values: all of them, or one more than {@code most}. */
  double[] levels(String name, int most) {
    return Arrays.stream(numbers(name)).distinct().limit(most + 1L).toArray();
  }

  /** Returns the rows whose error is more than rounding. A mismatch is not one: it must be seen. */
  BitSet flagged() {
    BitSet rows = new BitSet();
    find("flags")
        .ifPresent(
            flags ->
                IntStream.range(0, rows())
                    .filter(
                        row ->
                            !flags.getString(row).isEmpty()
                                && !flags.getString(row).contains("mismatch"))
                    .forEach(rows::set));
    return rows.cardinality() == rows() ? new BitSet() : rows;
  }

  /** Returns a table for each value of a column. */
  List<PlotData> split(String name, double... levels) {
    double[] values = numbers(name);
    return Arrays.stream(levels)
        .mapToObj(
            level -> {
              int[] rows = IntStream.range(0, rows()).filter(row -> values[row] == level).toArray();
              return new PlotData(
                  name + " = " + Digits.full(level),
                  columns.stream().<Column<?>>map(column -> column.subset(rows)).toList());
            })
        .toList();
  }

  private Optional<Column<?>> find(String name) {
    return columns.stream().filter(column -> column.name().equalsIgnoreCase(name)).findFirst();
  }
}
