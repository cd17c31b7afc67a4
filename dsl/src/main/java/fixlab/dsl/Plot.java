package fixlab.dsl;

import fixlab.dsl.internal.chart.Chart;
import fixlab.dsl.internal.plot.Animation;
import fixlab.dsl.internal.plot.PlotFile;
import fixlab.dsl.internal.plot.PlotRequest;
import fixlab.dsl.internal.request.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
 * {@code labels}, which names the tables in the legend.
 */
public final class Plot {
  private final Chart chart;

  private Plot(Chart chart) {
    this.chart = chart;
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
    PlotRequest request = new PlotRequest(options, List.of(tables), "x", "y");
    String x = request.text("x");
    List<List<String>> panels = request.groups("y");
    return new Plot(
        x == null && panels.isEmpty()
            ? request.plotter().overview(request.title())
            : request.plotter().lines(request.title(), x, panels));
  }

  /** Returns the histogram of the error. */
  public static Plot histogram(Table... tables) {
    return histogram(Map.of(), tables);
  }

  /** Returns the histogram of the column {@code x}. */
  public static Plot histogram(Map<String, ?> options, Table... tables) {
    PlotRequest request = new PlotRequest(options, List.of(tables), "x");
    return new Plot(request.plotter().histogram(request.title(), request.text("x")));
  }

  /** Returns the error over the two inputs that vary. */
  public static Plot heatmap(Table... tables) {
    return heatmap(Map.of(), tables);
  }

  /** Returns the column {@code z} over the columns {@code x} and {@code y}. */
  public static Plot heatmap(Map<String, ?> options, Table... tables) {
    PlotRequest request = new PlotRequest(options, List.of(tables), "x", "y", "z");
    return new Plot(
        request
            .plotter()
            .heatMap(request.title(), request.text("x"), request.text("y"), request.text("z")));
  }

  /**
   * Returns a ball that moves, a row to a frame, to the results of two tables: the AVR's ball
   * beside the exact one. The options are {@code title} and {@code fps}, which is 60 by default.
   */
  public static Plot animate(Map<String, ?> options, Table across, Table up) {
    Options named = new Options(options, "title fps");
    String title = named.get("title").map(Object::toString).orElse("animation");
    return new Plot(Animation.of(title, across, up, named.number("fps").orElse(60)));
  }

  /** Returns a ball that moves at 60 rows a second. */
  public static Plot animate(Table across, Table up) {
    return animate(Map.of(), across, up);
  }

  /** Returns the picture as SVG, which is the same on every machine. */
  public String toSvg() {
    return chart.svg();
  }

  /** Writes a {@code .svg} or {@code .png} file. It replaces only a file that fixlab wrote. */
  public void save(Object file) {
    new PlotFile(Path.of(file.toString()), false).write(chart);
  }

  /** Says in words what is shown. */
  @Override
  public String toString() {
    return chart.toString();
  }
}
