package fixlab.engine.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.input.Numbers;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.design.Designs;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.table.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * A finished plot, and the ways to make one of tables. Each takes the named options of its kind.
 */
public final class Figure {
  private static final Option<String> TITLE = Option.named("title", OptionType.TEXT);
  private static final Option<String> LABELS = Option.named("labels", OptionType.TEXT);
  private static final Option<String> X = Option.named("x", OptionType.TEXT);
  private static final Option<String> Y = Option.named("y", OptionType.TEXT);
  private static final Option<String> Z = Option.named("z", OptionType.TEXT);
  private static final Option<Object> PANELS = Option.named("y", OptionType.ANY);
  private static final Option<Double> FPS = Option.named("fps", OptionType.NUMBER).orElse(60.0);

  private final Chart chart;

  private Figure(Chart chart) {
    this.chart = chart;
  }

  /** Returns value, error and cycles against whatever varies, and the error's histogram. */
  public static Figure overview(Result result) {
    return unasked(result)
        .orElseGet(() -> new Figure(new Plotter(PlotData.of(result)).overview(result.title())));
  }

  /**
   * Returns the plot that a notebook shows with a result by itself: that of designs' cycles against
   * flash.
   */
  public static Optional<Figure> unasked(Result result) {
    return Optional.of(result)
        .filter(Designs.class::isInstance)
        .map(designs -> new Figure(((Designs) designs).chart()));
  }

  /**
   * Returns the panels {@code y}, each a column or a list of them, against the column {@code x}.
   */
  public static Figure lines(Map<String, ?> arguments, List<Table> tables) {
    Options options = Options.of(arguments, X, PANELS, TITLE, LABELS);
    List<List<String>> panels =
        options.all(PANELS).stream()
            .map(names -> Numbers.items(names).map(String::valueOf).toList())
            .filter(names -> !names.isEmpty())
            .toList();
    Optional<Figure> own =
        tables.size() == 1 && arguments.isEmpty()
            ? Result.behind(tables.get(0)).flatMap(Figure::unasked)
            : Optional.empty();
    if (own.isPresent()) {
      return own.get();
    }
    Plotter plotter = plotter(options, tables);
    return new Figure(
        options.has(X) || !panels.isEmpty()
            ? plotter.lines(title(options, tables), options.find(X).orElse(null), panels)
            : plotter.overview(title(options, tables)));
  }

  /** Returns the histogram of the column {@code x}, or else of the error. */
  public static Figure histogram(Map<String, ?> arguments, List<Table> tables) {
    Options options = Options.of(arguments, X, TITLE, LABELS);
    return new Figure(
        plotter(options, tables).histogram(title(options, tables), options.find(X).orElse(null)));
  }

  /** Returns the column {@code z} over the columns {@code x} and {@code y}. */
  public static Figure heatMap(Map<String, ?> arguments, List<Table> tables) {
    Options options = Options.of(arguments, X, Y, Z, TITLE, LABELS);
    return new Figure(
        plotter(options, tables)
            .heatMap(
                title(options, tables),
                options.find(X).orElse(null),
                options.find(Y).orElse(null),
                options.find(Z).orElse(null)));
  }

  /** Returns a ball that moves to the results of two tables, {@code fps} rows a second. */
  public static Figure animation(Map<String, ?> arguments, Table across, Table up) {
    Options options = Options.of(arguments, TITLE, FPS);
    return new Figure(
        Animation.of(options.find(TITLE).orElse("animation"), across, up, options.get(FPS)));
  }

  public String svg() {
    return chart.svg();
  }

  /** Writes it as SVG or PNG, as the name's ending says. */
  public void save(Path file, boolean force) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".svg") && !name.endsWith(".png")) {
      throw new BadInputException("a plot's file name ends in .svg or .png, unlike " + file);
    }
    OutputFolder.writeFile(
        file, name.endsWith(".png") ? chart.png() : svg().getBytes(UTF_8), force);
  }

  /** Says in words what is shown. */
  @Override
  public String toString() {
    return chart.toString();
  }

  private static Plotter plotter(Options options, List<Table> tables) {
    List<PlotData> data = tables.stream().flatMap(table -> PlotData.of(table).stream()).toList();
    List<String> given = options.all(LABELS);
    if (!given.isEmpty() && given.size() != data.size()) {
      throw new BadInputException(
          "there are "
              + Wording.count(given.size(), "label")
              + " for "
              + Wording.count(data.size(), "table"));
    }
    List<String> labels = given.isEmpty() ? data.stream().map(PlotData::label).toList() : given;
    boolean distinct = Set.copyOf(labels).size() == labels.size();
    return new Plotter(
        IntStream.range(0, data.size())
            .mapToObj(
                i ->
                    new PlotData(
                        (distinct ? "" : (i + 1) + ": ") + labels.get(i), data.get(i).columns()))
            .toList());
  }

  private static String title(Options options, List<Table> tables) {
    return options
        .find(TITLE)
        .orElseGet(
            () ->
                tables.stream()
                    .map(Table::name)
                    .filter(Objects::nonNull)
                    .distinct()
                    .collect(Collectors.joining("; ")));
  }
}
