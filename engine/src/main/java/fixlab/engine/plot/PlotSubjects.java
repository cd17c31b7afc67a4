package fixlab.engine.plot;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Numbers;
import fixlab.engine.internal.report.Report;
import fixlab.engine.run.Rows;
import fixlab.engine.signal.Samples;
import fixlab.engine.table.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a plot is given, as tables under the labels that tell them apart. */
final class PlotSubjects {
  static final String VALUE = "value";

  private static final List<Function<Graph, Object>> SETTINGS =
      List.of(Graph::format, graph -> graph.mode().rounding(), graph -> graph.mode().overflow());

  private PlotSubjects() {}

  /** Returns tables as they are. Those of one name are told apart by their format and mode. */
  static List<PlotData> ofTables(List<Table> tables) {
    List<PlotData> data = tables.stream().flatMap(table -> PlotData.of(table).stream()).toList();
    List<Graph> graphs =
        tables.stream()
            .flatMap(table -> Result.behind(table).stream())
            .flatMap(
                result ->
                    Stream.ofNullable(
                        result instanceof Report report ? report.summary().job().meaning() : null))
            .toList();
    if (areDistinct(data) || graphs.size() != data.size()) {
      return data;
    }
    boolean oneName = data.stream().map(PlotData::label).distinct().count() == 1;
    List<Function<Graph, Object>> differing =
        SETTINGS.stream()
            .filter(setting -> graphs.stream().map(setting).distinct().count() > 1)
            .toList();
    return relabelled(
        data,
        i ->
            Stream.concat(
                    differing.stream().map(setting -> setting.apply(graphs.get(i)).toString()),
                    Stream.of(data.get(i).label()).filter(any -> !oneName || differing.isEmpty()))
                .collect(Collectors.joining(", ")));
  }

  /**
   * Returns lists, columns and signals as tables of x and value.
   *
   * @param xs the x of each value, if not its index or its time
   */
  static List<PlotData> ofValues(List<?> subjects, Optional<?> xs) {
    boolean haveRates = subjects.stream().allMatch(each -> rate(each).isPresent());
    String across = xs.map(given -> name(given, "x")).orElse(haveRates ? "time (s)" : "index");
    List<PlotData> data = new ArrayList<>();
    for (Object subject : subjects) {
      double[] ys = numbers(subject);
      double rate = haveRates ? rate(subject).orElseThrow() : 1;
      double[] places =
          xs.map(PlotSubjects::numbers)
              .orElseGet(() -> IntStream.range(0, ys.length).mapToDouble(i -> i / rate).toArray());
      if (places.length != ys.length) {
        throw new BadInputException(
            "there are %s for %s"
                .formatted(
                    Wording.count(places.length, "x value"), Wording.count(ys.length, "value")));
      }
      String label = name(subject, Samples.behind(subject).isPresent() ? "signal" : "list");
      data.add(PlotData.of(label, across.equals(VALUE) ? "x" : across, places, VALUE, ys));
    }
    return data;
  }

  /** Returns them under the user's labels, or numbered where their own are alike. */
  static List<PlotData> labelled(List<PlotData> data, List<String> given) {
    List<String> labels = labels(data.stream().map(PlotData::label).toList(), given);
    return relabelled(data, labels::get);
  }

  static List<String> labels(List<String> own, List<String> given) {
    if (!given.isEmpty() && given.size() != own.size()) {
      throw new BadInputException(
          "there are "
              + Wording.count(given.size(), "label")
              + " for "
              + Wording.count(own.size(), "table"));
    }
    List<String> labels = given.isEmpty() ? own : given;
    return Set.copyOf(labels).size() == labels.size()
        ? labels
        : IntStream.range(0, labels.size()).mapToObj(i -> (i + 1) + ": " + labels.get(i)).toList();
  }

  static OptionalDouble rate(Object subject) {
    return Samples.behind(subject).map(Samples::rate).orElse(OptionalDouble.empty());
  }

  /** Returns a list's numbers; a missing one is a gap. */
  private static double[] numbers(Object values) {
    if (!(values instanceof Iterable || values.getClass().isArray()) || values instanceof Table) {
      throw new BadInputException(
          "a plot takes tables, or lists and signals, or filters; not a mix, and no "
              + values.getClass().getSimpleName());
    }
    double[] numbers =
        Numbers.items(values)
            .limit(Rows.MAX_ROWS + 1)
            .mapToDouble(
                each ->
                    each == null
                        ? Double.NaN
                        : each instanceof Number number
                            ? number.doubleValue()
                            : Numbers.toDouble(each))
            .toArray();
    if (numbers.length > Rows.MAX_ROWS) {
      throw new BadInputException("a plot takes at most " + Wording.count(Rows.MAX_ROWS, "value"));
    }
    return numbers;
  }

  private static String name(Object values, String otherwise) {
    return values instanceof Column<?> column ? column.name() : otherwise;
  }

  private static boolean areDistinct(List<PlotData> data) {
    return data.stream().map(PlotData::label).distinct().count() == data.size();
  }

  private static List<PlotData> relabelled(List<PlotData> data, IntFunction<String> label) {
    return IntStream.range(0, data.size())
        .mapToObj(i -> new PlotData(label.apply(i), data.get(i).columns()))
        .toList();
  }
}
