package fixlab.dsl.internal.plot;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The tables and named arguments of a call that plots. */
public final class PlotRequest {
  private final Map<String, ?> options;
  private final List<Table> tables;

  public PlotRequest(Map<String, ?> options, List<Table> tables, String... own) {
    this.options = options;
    this.tables = tables;
    List<String> known = Stream.concat(Arrays.stream(own), Stream.of("title", "labels")).toList();
    for (String name : options.keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "this plot has no option "
                + name
                + Wording.suggestion(name, known).orElse("; it takes " + String.join(", ", known)));
      }
    }
  }

  public Plotter plotter() {
    List<Sheet> sheets = tables.stream().flatMap(table -> Sheet.of(table).stream()).toList();
    List<String> given = words(options.get("labels"));
    if (!given.isEmpty() && given.size() != sheets.size()) {
      throw new BadInputException(
          "there are "
              + Wording.count(given.size(), "label")
              + " for "
              + Wording.count(sheets.size(), "table"));
    }
    List<String> labels = given.isEmpty() ? sheets.stream().map(Sheet::label).toList() : given;
    boolean distinct = Set.copyOf(labels).size() == labels.size();
    return new Plotter(
        IntStream.range(0, sheets.size())
            .mapToObj(
                i ->
                    new Sheet(
                        (distinct ? "" : (i + 1) + ": ") + labels.get(i), sheets.get(i).columns()))
            .toList());
  }

  public String title() {
    String title = text("title");
    return title != null
        ? title
        : tables.stream()
            .map(Table::name)
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining("; "));
  }

  public @Nullable String text(String name) {
    Object value = options.get(name);
    return value == null ? null : value.toString();
  }

  /** Returns a word, a list of words or a list of lists of them, as the last. */
  public List<List<String>> groups(String name) {
    return items(options.get(name)).stream()
        .map(PlotRequest::words)
        .filter(group -> !group.isEmpty())
        .toList();
  }

  private static List<String> words(@Nullable Object value) {
    return items(value).stream().map(String::valueOf).toList();
  }

  private static Collection<?> items(@Nullable Object value) {
    return value instanceof Collection<?> list ? list : Stream.ofNullable(value).toList();
  }
}
