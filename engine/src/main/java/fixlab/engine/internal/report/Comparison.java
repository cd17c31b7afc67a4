package fixlab.engine.internal.report;

import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Input;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Summary;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import fixlab.engine.table.TableView;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** The summaries of several jobs on the same inputs, a row each. */
public record Comparison(List<ComparedRun> rows, List<Column<?>> columns) implements Result {
  private static final List<String> SETTINGS = List.of("format", "rounding", "overflow");

  /** An expression, and how it did under some settings. */
  public record ComparedRun(String expression, Settings settings, Summary summary) {
    private List<String> words() {
      // A routine's types may give its inputs another format.
      QFormat format =
          summary.job().grid().inputs().stream()
              .filter(input -> !input.hasOwnFormat())
              .map(Input::format)
              .findFirst()
              .orElse(settings.format());
      return Stream.of(expression, format, settings.mode().rounding(), settings.mode().overflow())
          .map(Object::toString)
          .toList();
    }
  }

  public static Comparison of(List<ComparedRun> rows) {
    List<Column<?>> columns = new ArrayList<>();
    for (int i = 0; i <= SETTINGS.size(); i++) {
      int word = i;
      columns.add(
          StringColumn.create(
              i == 0 ? "expression" : SETTINGS.get(i - 1),
              rows.stream().map(each -> each.words().get(word))));
    }
    columns.addAll(Summaries.columns(rows.stream().map(ComparedRun::summary).toList(), true));
    return new Comparison(rows, columns);
  }

  @Override
  public String title() {
    return rows.stream().map(ComparedRun::expression).distinct().collect(Collectors.joining("; "));
  }

  /** Returns what sets a row apart from the others. */
  public String label(ComparedRun row) {
    String label =
        IntStream.rangeClosed(0, SETTINGS.size())
            .filter(i -> varies(columns.get(i)))
            .mapToObj(row.words()::get)
            .collect(Collectors.joining(", "));
    return label.isEmpty() ? row.expression() : label;
  }

  /** Shows the columns that tell the rows apart; the table and its CSV have them all. */
  @Override
  public TableView view() {
    Set<String> shown =
        new HashSet<>(List.of("expression", "least_cycles", "most_cycles", "flash_bytes"));
    columns.stream()
        .filter(column -> SETTINGS.contains(column.name()) && varies(column))
        .forEach(column -> shown.add(column.name()));
    // An LSB is no measure between formats.
    boolean lsbVaries =
        rows.stream().map(row -> row.summary().job().result().lsb()).distinct().count() > 1;
    String unit = shown.contains("format") || lsbVaries ? "_error" : "_error_lsb";
    List<String> raised =
        Arrays.stream(Flag.values())
            .map(flag -> flag + "_rows")
            .filter(name -> total(name) > 0)
            .toList();
    shown.addAll(raised);
    shown.add("worst" + unit);
    shown.addAll(
        raised.isEmpty()
            ? List.of("rms" + unit, "mean_cycles")
            : List.of("unflagged_worst" + unit));
    Summary first = rows.get(0).summary();
    Stream<Fact> leftOut =
        first.job().reference() == null ? Stream.of() : Summaries.leftOut(first).stream();
    return TableView.of(
            columns.stream().filter(column -> shown.contains(column.name())).toList(), rows.size())
        .with(
            Stream.concat(
                    Stream.of(new Fact("rows", Wording.count(first.job().grid().rows()))), leftOut)
                .toList());
  }

  @Override
  public boolean hasMismatch() {
    return total(Flag.MISMATCH + "_rows") > 0;
  }

  private double total(String name) {
    return columns.stream()
        .filter(column -> column.name().equals(name))
        .mapToDouble(column -> ((LongColumn) column).sum())
        .sum();
  }

  private static boolean varies(Column<?> column) {
    return column.countUnique() > 1;
  }
}
