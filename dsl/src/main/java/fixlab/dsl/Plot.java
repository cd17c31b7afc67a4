package fixlab.dsl;

import fixlab.engine.plot.Figure;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A picture of tables. A notebook shows it; a script saves it.
 *
 * <pre>{@code
 * def t = avr(x: -2..2) { sin(x) }
 * plot(t).save('sin.svg')
 * plot(t, y: [['exact', 'avr'], 'cycles'], title: 'sine')
 * }</pre>
 *
 * <p>Several tables are drawn together. Each kind of plot takes the options {@code title} and
 * {@code labels}, which names the tables in the legend; and for print {@code xlabel}, {@code
 * ylabel}, {@code xlim}, {@code ylim}, {@code xlog}, {@code ylog} and {@code size}.
 */
public final class Plot {
  private final Figure figure;

  private Plot(Figure figure) {
    this.figure = figure;
  }

  /** Returns value, error and cycles against the inputs that vary, and the error's histogram. */
  public static Plot plot(Table... tables) {
    return plot(Map.of(), tables);
  }

  /**
   * Returns lines against the column {@code x}. The option {@code y} lists the panels, each a
   * column or a list of columns.
   */
  public static Plot plot(Map<String, ?> options, Table... tables) {
    return new Plot(Figure.lines(options, List.of(tables)));
  }

  /** Returns lists and signals as lines, or the response and the poles of filters. */
  public static Plot plot(Object first, Object... more) {
    if (first instanceof Map<?, ?> options) {
      return of(named(options), Arrays.asList(more));
    }
    return of(Map.of(), all(first, more));
  }

  /**
   * Returns the amplitude of each frequency in decibels, of signals, lists, or tables' column
   * {@code y}, which is {@code avr} by default. A map of options may come first; {@code rate} is in
   * hertz.
   */
  public static Plot spectrum(Object first, Object... more) {
    return new Plot(
        first instanceof Map<?, ?> options
            ? Figure.spectrum(named(options), Arrays.asList(more))
            : Figure.spectrum(Map.of(), all(first, more)));
  }

  private static Plot of(Map<String, ?> options, List<?> subjects) {
    if (subjects.stream().allMatch(Table.class::isInstance)) {
      return plot(options, subjects.toArray(Table[]::new));
    }
    return new Plot(
        subjects.stream().allMatch(Filter.class::isInstance)
            ? Figure.filters(
                options, subjects.stream().map(filter -> ((Filter) filter).fixed()).toList())
            : Figure.values(options, subjects));
  }

  private static List<Object> all(Object first, Object... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toList();
  }

  private static Map<String, ?> named(Map<?, ?> options) {
    Map<String, Object> named = new HashMap<>();
    options.forEach((name, value) -> named.put(String.valueOf(name), value));
    return named;
  }

  /** Returns the histogram of the error. */
  public static Plot histogram(Table... tables) {
    return histogram(Map.of(), tables);
  }

  /** Returns the histogram of the column {@code x}. */
  public static Plot histogram(Map<String, ?> options, Table... tables) {
    return new Plot(Figure.histogram(options, List.of(tables)));
  }

  /** Returns the error over the two inputs that vary. */
  public static Plot heatmap(Table... tables) {
    return heatmap(Map.of(), tables);
  }

  /** Returns the column {@code z} over the columns {@code x} and {@code y}. */
  public static Plot heatmap(Map<String, ?> options, Table... tables) {
    return new Plot(Figure.heatMap(options, List.of(tables)));
  }

  /**
   * Returns a ball that moves, a row to a frame, to the results of two tables: the AVR's ball
   * beside the exact one. The options are {@code title} and {@code fps}, which is 60 by default.
   */
  public static Plot animate(Map<String, ?> options, Table across, Table up) {
    return new Plot(Figure.animation(options, across, up));
  }

  /** Returns a ball that moves at 60 rows a second. */
  public static Plot animate(Table across, Table up) {
    return animate(Map.of(), across, up);
  }

  /** Returns the picture as SVG, which is the same on every machine. */
  public String toSvg() {
    return figure.svg();
  }

  /** Returns the picture as a PNG, of twice its size. */
  public byte[] toPng() {
    return figure.png();
  }

  /** Returns the picture as a PDF, for LaTeX. */
  public byte[] toPdf() {
    return figure.pdf();
  }

  /**
   * Writes a {@code .svg}, {@code .png} or {@code .pdf} file. It replaces only a file that fixlab
   * wrote.
   */
  public void save(Object file) {
    figure.save(Path.of(file.toString()), false);
  }

  /** Says in words what is shown. */
  @Override
  public String toString() {
    return figure.toString();
  }
}
