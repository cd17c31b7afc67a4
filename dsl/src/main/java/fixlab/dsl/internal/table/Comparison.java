package fixlab.dsl.internal.table;

import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.run.Flag;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Summary;
import fixlab.dsl.internal.run.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** The summaries of several jobs on the same inputs, a row each. */
public record Comparison(List<Entrant> entrants, List<Column<?>> columns) implements Result {
  private static final List<String> SETTINGS = List.of("format", "rounding", "overflow");

  /** An expression, compiled under some settings. */
  public record Entrant(String expression, Settings settings, Job job) {
    private List<String> words() {
      return Stream.of(
              expression, settings.format(), settings.mode().rounding(), settings.mode().overflow())
          .map(Object::toString)
          .toList();
    }
  }

  public static Comparison of(List<Entrant> entrants, Supplier<Sweep> sweeps) {
    List<Summary> summaries =
        entrants.stream()
            .map(each -> sweeps.get().run(each.job(), () -> new Summary(each.job())))
            .toList();
    List<Column<?>> columns = new ArrayList<>();
    for (int i = 0; i <= SETTINGS.size(); i++) {
      int word = i;
      columns.add(
          StringColumn.create(
              i == 0 ? "expression" : SETTINGS.get(i - 1),
              entrants.stream().map(each -> each.words().get(word))));
    }
    columns.addAll(Summaries.columns(summaries, true));
    return new Comparison(entrants, columns);
  }

  @Override
  public String title() {
    return entrants.stream().map(Entrant::expression).distinct().collect(Collectors.joining("; "));
  }

  /** Returns what sets an entrant apart from the others. */
  public String label(Entrant entrant) {
    String label =
        IntStream.rangeClosed(0, SETTINGS.size())
            .filter(i -> varies(columns.get(i)))
            .mapToObj(entrant.words()::get)
            .collect(Collectors.joining(", "));
    return label.isEmpty() ? entrant.expression() : label;
  }

  /** Shows the columns that tell the rows apart; the table and its CSV have them all. */
  @Override
  public View view() {
    Set<String> shown =
        new HashSet<>(List.of("expression", "least_cycles", "most_cycles", "flash_bytes"));
    columns.stream()
        .filter(column -> SETTINGS.contains(column.name()) && varies(column))
        .forEach(column -> shown.add(column.name()));
    // An LSB is no measure between formats.
    String unit = shown.contains("format") ? "_error" : "_error_lsb";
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
    return View.of(
            columns.stream().filter(column -> shown.contains(column.name())).toList(),
            entrants.size())
        .with(
            List.of(
                new Summaries.Fact("rows", Wording.count(entrants.get(0).job().grid().rows()))));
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
