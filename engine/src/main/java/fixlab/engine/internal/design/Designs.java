package fixlab.engine.internal.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.design.Problem;
import fixlab.compiler.graph.Graph;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.chart.ChartStyle;
import fixlab.engine.internal.chart.Front;
import fixlab.engine.internal.chart.Series;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import fixlab.engine.table.TableView;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** The designs for a formula that no other beats in both cycles and flash, the fastest first. */
public record Designs(
    String title, Graph formula, FormulaDomain domain, List<Design> rows, List<Column<?>> columns)
    implements Result {
  private static final int SHOWN_EXPRESSION = 32;
  private static final int SHOWN_METHOD = 56;

  static Designs of(String title, Problem problem, FormulaDomain domain, List<Design> rows) {
    return new Designs(
        title,
        problem.formula(),
        domain,
        rows,
        List.of(
            StringColumn.create("method", rows.stream().map(row -> row.proposal().method())),
            IntColumn.create("cycles", rows.stream().mapToInt(Design::cycles)),
            IntColumn.create("flash_bytes", rows.stream().mapToInt(row -> row.code().flashBytes())),
            Measurements.numbers(
                "worst_error",
                rows.stream().mapToDouble(row -> row.worstError() * problem.result().lsb())),
            Measurements.numbers("worst_error_lsb", rows.stream().mapToDouble(Design::worstError)),
            StringColumn.create("result", rows.stream().map(any -> problem.result().toString())),
            StringColumn.create(
                "proof", rows.stream().map(any -> domain.isWhole() ? "proven" : "sampled")),
            StringColumn.create(
                "expression", rows.stream().map(row -> row.proposal().expression()))));
  }

  /** Returns a row, counted from 1. */
  public Design row(long number) {
    if (number < 1 || number > rows.size()) {
      throw new BadInputException(
          "there is no row "
              + number
              + "; the table has "
              + Wording.count(rows.size(), "row")
              + ", counted from 1");
    }
    return rows.get((int) number - 1);
  }

  /** Numbers the rows and shortens the texts; the table and its CSV have them whole. */
  @Override
  public TableView view() {
    List<Column<?>> shown = new ArrayList<>(columns);
    shown.set(0, shortened(columns.get(0), SHOWN_METHOD));
    shown.set(shown.size() - 1, shortened(columns.get(shown.size() - 1), SHOWN_EXPRESSION));
    shown.add(0, IntColumn.create("row", IntStream.rangeClosed(1, rows.size())));
    return TableView.of(shown).with(List.of(new Fact("run on", domain.toString())));
  }

  private static Column<?> shortened(Column<?> texts, int most) {
    return StringColumn.create(
        texts.name(),
        texts.asList().stream()
            .map(String::valueOf)
            .map(text -> text.length() <= most ? text : text.substring(0, most - 3) + "..."));
  }

  /** Returns cycles against flash, with each row's number. */
  public Chart chart() {
    return new Chart(
        title,
        List.of(),
        List.of(
            new Front(
                "most cycles of each row",
                "flash in bytes",
                new Series(
                    0,
                    rows.stream().mapToDouble(row -> row.code().flashBytes()).toArray(),
                    rows.stream().mapToDouble(Design::cycles).toArray()))),
        ChartStyle.USUAL);
  }
}
