package fixlab.engine.plot;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.chart.ChartStyle;
import fixlab.engine.internal.chart.Motion;
import fixlab.engine.internal.chart.Series;
import fixlab.engine.table.Digits;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;

/** Two tables as the coordinates of a ball: once in real numbers, and once on the AVR. */
final class Animation {
  private static final int MOST_FRAMES = 10_000;
  private static final int MOST_PER_SECOND = 1000;
  private static final List<String> COLUMNS = List.of("exact", "avr");

  private Animation() {}

  /** Returns the chart with a frame for each row. */
  static Chart of(String title, Table across, Table up, double framesPerSecond, ChartStyle style) {
    int frames = across.rowCount();
    if (frames != up.rowCount() || frames < 2 || frames > MOST_FRAMES) {
      throw new BadInputException(
          "an animation takes two tables of one length, 2 to %s rows, not of %s and %s"
              .formatted(
                  Wording.count(MOST_FRAMES), Wording.count(frames), Wording.count(up.rowCount())));
    }
    if (!(framesPerSecond >= 0.1 && framesPerSecond <= MOST_PER_SECOND)) {
      throw new BadInputException(
          "fps must be 0.1 to " + MOST_PER_SECOND + ", not " + Digits.result(framesPerSecond));
    }
    PlotData xs = new PlotData("across", across.columns());
    PlotData ys = new PlotData("up", up.columns());
    List<Series> paths = new ArrayList<>();
    List<Chart.Key> legend = new ArrayList<>();
    for (String column : COLUMNS) {
      boolean isExact = column.equals(COLUMNS.get(0));
      if (!isExact || (xs.has(column) && ys.has(column))) {
        int colour = isExact ? Series.REFERENCE : 0;
        Series path = new Series(colour, xs.numbers(column), ys.numbers(column));
        paths.add(path);
        legend.add(path.key(column));
      }
    }
    String length =
        Wording.count(frames, "frame") + ", " + Digits.full(framesPerSecond) + " a second";
    return new Chart(title, legend, List.of(new Motion(length, "", paths, framesPerSecond)), style);
  }
}
