package fixlab.engine.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.filter.FixedFilter;
import fixlab.engine.input.Numbers;
import fixlab.engine.internal.chart.AxisStyle;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.chart.ChartStyle;
import fixlab.engine.internal.design.Designs;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.signal.Samples;
import fixlab.engine.table.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** A finished plot, and the ways to make one. Each takes the named options of its kind. */
public final class Figure {
  private static final Option<String> TITLE = Option.named("title", OptionType.TEXT);
  private static final Option<String> LABELS = Option.named("labels", OptionType.TEXT);
  private static final Option<String> X = Option.named("x", OptionType.TEXT);
  private static final Option<String> Y = Option.named("y", OptionType.TEXT);
  private static final Option<String> Z = Option.named("z", OptionType.TEXT);
  private static final Option<Object> PLACES = Option.named("x", OptionType.ANY);
  private static final Option<Object> PANELS = Option.named("y", OptionType.ANY);
  private static final Option<Double> FPS = Option.named("fps", OptionType.NUMBER).orElse(60.0);
  private static final Option<String> X_LABEL = Option.named("xlabel", OptionType.TEXT).orElse("");
  private static final Option<String> Y_LABEL = Option.named("ylabel", OptionType.TEXT);
  private static final Option<Boolean> X_LOG = Option.flag("--xlog", "");
  private static final Option<Boolean> Y_LOG = Option.flag("--ylog", "");
  private static final Option<Object> X_LIMITS = Option.named("xlim", OptionType.ANY);
  private static final Option<Object> Y_LIMITS = Option.named("ylim", OptionType.ANY);
  private static final Option<Object> SIZE = Option.named("size", OptionType.ANY);

  private static final List<Option<?>> COMMON =
      List.of(TITLE, LABELS, X_LABEL, Y_LABEL, X_LOG, Y_LOG, X_LIMITS, Y_LIMITS, SIZE);

  private final Chart chart;

  private Figure(Chart chart) {
    this.chart = chart;
  }

  /** Returns value, error and cycles against whatever varies, and the error's histogram. */
  public static Figure overview(Result result) {
    return overview(result, result.title());
  }

  /** Returns that under another title. */
  public static Figure overview(Result result, String title) {
    return unasked(result)
        .orElseGet(
            () -> new Figure(new Plotter(PlotData.of(result), ChartStyle.USUAL).overview(title)));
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
    Options options = options(arguments, X, PANELS);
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
    Plotter plotter = plotter(options, PlotSubjects.ofTables(tables));
    return new Figure(
        options.has(X) || !panels.isEmpty()
            ? plotter.lines(title(options, tables), options.find(X).orElse(null), panels)
            : plotter.overview(title(options, tables)));
  }

  /**
   * Returns lists and signals against the list {@code x}, or else their index or time. Two lists
   * alone are x and y, unless each has a label.
   */
  public static Figure values(Map<String, ?> arguments, List<?> subjects) {
    Options options = options(arguments, PLACES);
    boolean isPair =
        subjects.size() == 2
            && !options.has(PLACES)
            && options.all(LABELS).size() != 2
            && Samples.behind(subjects.get(0)).isEmpty();
    List<PlotData> data =
        isPair
            ? PlotSubjects.ofValues(subjects.subList(1, 2), Optional.of(subjects.get(0)))
            : PlotSubjects.ofValues(subjects, options.find(PLACES));
    return new Figure(
        plotter(options, data)
            .lines(
                title(options, data.stream().map(PlotData::label)),
                data.get(0).numeric().get(0),
                List.of(List.of(PlotSubjects.VALUE))));
  }

  /** Returns the magnitude, the phase and the poles of filters, ideal beside quantised. */
  public static Figure filters(Map<String, ?> arguments, List<FixedFilter> filters) {
    Options options = options(arguments);
    List<String> labels =
        PlotSubjects.labels(filters.stream().map(FixedFilter::title).toList(), options.all(LABELS));
    return new Figure(
        FilterChart.of(
            options.find(TITLE).orElse("frequency response"), filters, labels, style(options)));
  }

  /** Returns the spectra of lists, signals, and the columns {@code y} of tables, by default avr. */
  public static Figure spectrum(Map<String, ?> arguments, List<?> subjects) {
    Options options = options(arguments, Y, OptionTable.RATE);
    options.find(OptionTable.RATE).ifPresent(Samples::requireRate);
    List<String> columns = options.has(Y) ? options.all(Y) : List.of("avr");
    boolean areTables = subjects.stream().allMatch(Table.class::isInstance);
    boolean haveRates =
        !options.has(OptionTable.RATE)
            && subjects.stream().allMatch(each -> PlotSubjects.rate(each).isPresent());
    List<PlotData> data =
        areTables
            ? PlotSubjects.ofTables(subjects.stream().map(Table.class::cast).toList())
            : PlotSubjects.ofValues(subjects, Optional.empty());
    List<PlotData> spectra = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      OptionalDouble rate =
          haveRates ? PlotSubjects.rate(subjects.get(i)) : options.number(OptionTable.RATE);
      for (String column : areTables ? columns : List.of(PlotSubjects.VALUE)) {
        String table = data.get(i).label();
        String label =
            columns.size() == 1 ? table : data.size() == 1 ? column : table + ": " + column;
        spectra.add(Spectrum.of(label, data.get(i).numbers(column), rate));
      }
    }
    double peak =
        spectra.stream()
            .flatMapToDouble(each -> Arrays.stream(each.numbers(Spectrum.LEVEL)))
            .max()
            .orElse(0);
    Plotter plotter =
        new Plotter(
            PlotSubjects.labelled(spectra, options.all(LABELS)),
            style(options).orUpWithin(peak - Spectrum.DEPTH, peak + 5));
    return new Figure(
        plotter.lines(
            title(options, data.stream().map(PlotData::label)),
            spectra.get(0).numeric().get(0),
            List.of(List.of(Spectrum.LEVEL))));
  }

  /** Returns the histogram of the column {@code x}, or else of the error. */
  public static Figure histogram(Map<String, ?> arguments, List<Table> tables) {
    Options options = options(arguments, X);
    return new Figure(
        plotter(options, PlotSubjects.ofTables(tables))
            .histogram(title(options, tables), options.find(X).orElse(null)));
  }

  /** Returns the column {@code z} over the columns {@code x} and {@code y}. */
  public static Figure heatMap(Map<String, ?> arguments, List<Table> tables) {
    Options options = options(arguments, X, Y, Z);
    if (options.get(X_LOG) || options.get(Y_LOG)) {
      throw new BadInputException("a heat map has no log axes");
    }
    return new Figure(
        plotter(options, PlotSubjects.ofTables(tables))
            .heatMap(
                title(options, tables),
                options.find(X).orElse(null),
                options.find(Y).orElse(null),
                options.find(Z).orElse(null)));
  }

  /** Returns a ball that moves to the results of two tables, {@code fps} rows a second. */
  public static Figure animation(Map<String, ?> arguments, Table across, Table up) {
    Options options = options(arguments, FPS);
    return new Figure(
        Animation.of(
            options.find(TITLE).orElse("animation"), across, up, options.get(FPS), style(options)));
  }

  public String svg() {
    return chart.svg();
  }

  public byte[] png() {
    return chart.png();
  }

  public byte[] pdf() {
    return chart.pdf();
  }

  /** Writes it as SVG, PNG or PDF, as the name's ending says. */
  public void save(Path file, boolean force) {
    byte[] content =
        switch (file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", ".")) {
          case ".svg" -> svg().getBytes(UTF_8);
          case ".png" -> png();
          case ".pdf" -> pdf();
          default ->
              throw new BadInputException(
                  "a plot's file name ends in .svg, .png or .pdf, unlike " + file);
        };
    OutputFolder.writeFile(file, content, force);
  }

  /** Says in words what is shown. */
  @Override
  public String toString() {
    return chart.toString();
  }

  private static Options options(Map<String, ?> arguments, Option<?>... own) {
    return Options.of(arguments, Stream.concat(Stream.of(own), COMMON.stream()).toList());
  }

  private static ChartStyle style(Options options) {
    Function<Option<Object>, List<Double>> pair =
        option -> options.find(option).map(Numbers::toDoubles).orElse(List.of());
    return new ChartStyle(
        new AxisStyle(options.get(X_LABEL), options.get(X_LOG), pair.apply(X_LIMITS)),
        new AxisStyle("", options.get(Y_LOG), pair.apply(Y_LIMITS)),
        options.all(Y_LABEL),
        pair.apply(SIZE));
  }

  private static Plotter plotter(Options options, List<PlotData> data) {
    return new Plotter(PlotSubjects.labelled(data, options.all(LABELS)), style(options));
  }

  private static String title(Options options, List<Table> tables) {
    return title(options, tables.stream().map(Table::name).filter(Objects::nonNull));
  }

  private static String title(Options options, Stream<String> names) {
    return options.find(TITLE).orElseGet(() -> names.distinct().collect(Collectors.joining("; ")));
  }
}
