package fixlab.engine.plot;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.chart.ChartStyle;
import fixlab.engine.internal.chart.HeatMap;
import fixlab.engine.internal.chart.Histogram;
import fixlab.engine.internal.chart.LinePanel;
import fixlab.engine.internal.chart.Panel;
import fixlab.engine.internal.chart.Pen;
import fixlab.engine.internal.chart.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one chart of some tables. One overflow would flatten all the rounding error to a line, so
 * the panels of error leave flagged rows out and shade their place.
 */
final class Plotter {
  /** The most tables in a chart, which is the number of colours. */
  static final int MOST_TABLES = 8;

  private static final int MOST_PANELS = 16;
  private static final int MOST_LEVELS = 4;
  private static final String EXACT = "exact";
  private static final String VALUE = "avr";
  private static final String ERROR = "error_lsb";
  private static final String CYCLES = "cycles";

  private final List<PlotData> tables;
  private final PlotData first;
  private final ChartStyle style;
  private final Set<Chart.Key> legend = new LinkedHashSet<>();
  private final List<String> lineNames = new ArrayList<>();

  Plotter(List<PlotData> tables, ChartStyle style) {
    requireRoom(tables.size());
    if (tables.stream().anyMatch(table -> table.rows() == 0 || table.numeric().isEmpty())) {
      throw new BadInputException("the table has no numbers to plot");
    }
    this.tables = tables;
    this.style = style;
    this.first = tables.get(0);
  }

  static void requireRoom(int tables) {
    if (tables == 0 || tables > MOST_TABLES) {
      throw new BadInputException("a plot takes 1 to " + MOST_TABLES + " tables, not " + tables);
    }
  }

  /** Returns value, error and cycles against whatever varies, and the error's histogram. */
  Chart overview(String title) {
    List<String> inputs = first.varying();
    if (!first.has(VALUE)) {
      return lines(title, null, List.of());
    }
    if (inputs.isEmpty()) {
      throw new BadInputException("a plot needs an input that varies, such as x=-2..2");
    }
    if (inputs.size() != 2) {
      return overview(title, inputs.size() == 1 ? inputs.get(0) : PlotData.ROW);
    }
    for (int i = 1; i >= 0 && tables.size() == 1; i--) {
      double[] levels = first.levels(inputs.get(i), MOST_LEVELS);
      if (levels.length <= MOST_LEVELS) {
        return new Plotter(first.split(inputs.get(i), levels), style)
            .overview(title, inputs.get(1 - i));
      }
    }
    List<String> shown = tables.size() == 1 ? List.of(VALUE, ERROR, CYCLES) : List.of(error());
    List<Panel> panels =
        maps(inputs.get(0), inputs.get(1), shown.stream().filter(first::has).toList());
    if (panels.size() % 2 == 1 && first.has(ERROR)) {
      panels.add(counts(error()));
    }
    return chart(title, panels);
  }

  private Chart overview(String title, String x) {
    List<Panel> panels = new ArrayList<>();
    List<Series> values = new ArrayList<>(references(x));
    values.addAll(series(x, VALUE, Pen.SOLID));
    panels.add(new LinePanel("value", x, values, alarms(x)));
    boolean hasError = tables.stream().anyMatch(table -> table.has(ERROR));
    if (hasError) {
      panels.add(new LinePanel(name(error()), x, series(x, error(), Pen.SOLID), alarms(x)));
    }
    if (first.has(CYCLES)) {
      panels.add(new LinePanel(CYCLES, x, series(x, CYCLES, Pen.SOLID)));
    }
    if (hasError) {
      panels.add(counts(error()));
    }
    return chart(title, panels);
  }

  /** Returns a panel for each list of columns, or else the usual ones. */
  Chart lines(String title, @Nullable String across, List<List<String>> columns) {
    String x = across != null ? across : first.varying().stream().findFirst().orElse(PlotData.ROW);
    if (columns.isEmpty() && first.has(VALUE)) {
      return overview(title, x);
    }
    List<String> others =
        first.numeric().stream().filter(name -> !name.equalsIgnoreCase(x)).toList();
    if (columns.isEmpty()) {
      return others.isEmpty()
          ? lines(title, PlotData.ROW, List.of(List.of(x)))
          : lines(title, x, others.stream().map(List::of).toList());
    }

    List<Panel> panels = new ArrayList<>();
    for (List<String> names : columns) {
      panels.add(
          new LinePanel(
              names.stream().map(Plotter::name).collect(Collectors.joining(", ")),
              x,
              panel(x, names, columns),
              names.stream().anyMatch(Plotter::isError) ? alarms(x) : new double[0]));
    }
    return chart(title, panels);
  }

  /** Returns the histogram of a column, or else of the error. */
  Chart histogram(String title, @Nullable String column) {
    return chart(title, List.of(counts(column == null ? error() : column)));
  }

  /** Returns a column, or else the error, over two others, or else over the two that vary. */
  Chart heatMap(String title, @Nullable String x, @Nullable String y, @Nullable String z) {
    Iterator<String> free =
        first.varying().stream()
            .filter(name -> !name.equalsIgnoreCase(x) && !name.equalsIgnoreCase(y))
            .iterator();
    try {
      return chart(
          title,
          maps(
              x == null ? free.next() : x,
              y == null ? free.next() : y,
              List.of(z == null ? error() : z)));
    } catch (NoSuchElementException e) {
      throw new BadInputException(
          "a heat map needs two inputs that vary, or x: and y: to name columns", e);
    }
  }

  private List<Panel> maps(String x, String y, List<String> columns) {
    List<Panel> panels = new ArrayList<>();
    for (PlotData table : tables) {
      for (String column : columns) {
        BitSet flagged = isError(column) ? table.flagged() : new BitSet();
        panels.add(
            new HeatMap(
                (tables.size() > 1 ? table.label() + ": " : "")
                    + (column.equals(VALUE) ? "value" : name(column)),
                x + " across, " + y + " up",
                table.numbers(x),
                table.numbers(y),
                shown(table, column),
                flagged));
      }
    }
    return panels;
  }

  private Panel counts(String column) {
    return new Histogram(
        "rows by " + (isError(column) ? "error" : column),
        name(column),
        series(column, column, Pen.SOLID));
  }

  /**
   * Returns the lines of one panel. With several tables a colour is a table's, and pens tell its
   * columns apart; with one, a colour is a column's.
   */
  private List<Series> panel(String x, List<String> names, List<List<String>> all) {
    List<String> lines = names.stream().filter(name -> !name.equalsIgnoreCase(EXACT)).toList();
    List<Series> series = new ArrayList<>();
    if (lines.size() < names.size()) {
      // A table without the column is told so.
      first.numbers(EXACT);
      series.addAll(references(x));
    }
    for (String name : lines) {
      if (tables.size() == 1 && all.stream().anyMatch(others -> others.size() > 1)) {
        if (!lineNames.contains(name)) {
          lineNames.add(name);
        }
        int line = lineNames.indexOf(name);
        series.add(
            keyed(
                name,
                new Series(
                    line % MOST_TABLES,
                    Pen.thin(line / MOST_TABLES),
                    first.numbers(x),
                    shown(first, name))));
      } else {
        Pen pen = Pen.thin(lines.indexOf(name));
        series.addAll(series(x, name, pen));
        if (lines.size() > 1) {
          legend.add(new Chart.Key(Series.REFERENCE, pen, name(name)));
        }
      }
    }
    return series;
  }

  /** Returns the exact results: in grey if the tables share them, and else in each one's colour. */
  private List<Series> references(String x) {
    List<PlotData> known = tables.stream().filter(table -> table.has(EXACT)).toList();
    boolean isShared =
        known.stream()
            .allMatch(
                table ->
                    table.agreesWith(known.get(0), x) && table.agreesWith(known.get(0), EXACT));
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      PlotData table = tables.get(i);
      if (table.has(EXACT) && (!isShared || series.isEmpty())) {
        series.add(
            keyed(
                isShared ? EXACT : table.label() + ": " + EXACT,
                new Series(
                    isShared ? Series.REFERENCE : i,
                    Pen.BROAD,
                    table.numbers(x),
                    table.numbers(EXACT))));
      }
    }
    return series;
  }

  /** Returns a column of each table, in that table's colour. */
  private List<Series> series(String x, String column, Pen pen) {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      PlotData table = tables.get(i);
      if (tables.size() > 1 || column.equals(VALUE)) {
        legend.add(new Chart.Key(i, Pen.SOLID, tables.size() > 1 ? table.label() : VALUE));
      }
      series.add(new Series(i, pen, table.numbers(x), shown(table, column)));
    }
    return series;
  }

  private Series keyed(String name, Series series) {
    legend.add(series.key(name));
    return series;
  }

  private double[] shown(PlotData table, String column) {
    double[] values = table.numbers(column);
    BitSet flagged = isError(column) ? table.flagged() : new BitSet();
    flagged.stream().forEach(row -> values[row] = Double.NaN);
    if (!flagged.isEmpty()) {
      legend.add(new Chart.Key(Chart.Key.ALARM, Pen.SOLID, "flagged: left out of the error"));
    }
    return values;
  }

  private double[] alarms(String x) {
    return tables.stream()
        .flatMapToDouble(
            table -> {
              double[] xs = table.numbers(x);
              return table.flagged().stream().mapToDouble(row -> xs[row]);
            })
        .toArray();
  }

  /** Returns the column of errors: in LSBs, unless the tables' LSBs differ. */
  private String error() {
    return tables.stream().flatMapToLong(Plotter::lsbsInOne).distinct().count() > 1
        ? "error"
        : ERROR;
  }

  private static LongStream lsbsInOne(PlotData table) {
    if (!table.has("error") || !table.has(ERROR)) {
      return LongStream.empty();
    }
    double[] values = table.numbers("error");
    double[] lsbs = table.numbers(ERROR);
    return IntStream.range(0, values.length)
        .filter(row -> Math.abs(values[row]) > 0)
        .limit(1)
        .mapToLong(row -> Math.round(lsbs[row] / values[row]));
  }

  private Chart chart(String title, List<Panel> panels) {
    if (panels.size() > MOST_PANELS) {
      throw new BadInputException(
          "a plot takes at most "
              + MOST_PANELS
              + " panels, not "
              + panels.size()
              + "; choose columns with y:");
    }
    return new Chart(title, List.copyOf(legend), panels, style);
  }

  private static boolean isError(String column) {
    return column.equalsIgnoreCase(ERROR) || column.equalsIgnoreCase("error");
  }

  private static String name(String column) {
    return column.equalsIgnoreCase(ERROR) ? "error in LSBs" : column;
  }
}
