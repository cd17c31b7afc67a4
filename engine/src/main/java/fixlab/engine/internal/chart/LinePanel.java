package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Series against a common x. Each column of pixels is drawn from its lowest point to its highest,
 * so that one spike among a million points still shows.
 *
 * @param alarms each x at which the panel is shaded
 */
@SuppressWarnings("ArrayRecordComponent") // Panels are drawn, and never compared.
public record LinePanel(String title, String across, List<Series> series, double... alarms)
    implements Panel {
  private static final int MOST_DOTS = 64;

  @Override
  public List<Shape> draw(PanelFrame frame) {
    Axes axes =
        frame.axes(
            Scale.of(series.stream().flatMapToDouble(each -> Arrays.stream(each.xs()))),
            Scale.of(series.stream().flatMapToDouble(each -> Arrays.stream(each.ys()))).padded());
    List<Shape> shapes = new ArrayList<>();
    shapes.add(new Shape.Fills(Palette.ALARM, 0.2, shading(axes)));
    for (Series each : series) {
      List<List<Shape.Point>> lines = trace(each, axes);
      Shape.Strokes strokes =
          each.pen().draw(Series.rgb(each.colour()), series.size() > 1 ? 0.8 : 1, lines);
      shapes.add(strokes);
      List<List<Shape.Point>> dots =
          lines.stream()
              .filter(line -> line.size() == 1 || each.xs().length <= MOST_DOTS)
              .flatMap(line -> line.stream().map(List::of))
              .toList();
      shapes.add(new Shape.Strokes(strokes.colour(), strokes.opacity(), 5, dots));
    }
    return axes.around(across, shapes);
  }

  private List<Shape.Box> shading(Axes axes) {
    BitSet columns = new BitSet();
    Arrays.stream(alarms)
        .map(axes::left)
        .filter(x -> isWithin(x, axes))
        .forEach(x -> columns.set((int) x));
    List<Shape.Box> boxes = new ArrayList<>();
    for (int from = columns.nextSetBit(0); from >= 0; ) {
      int to = columns.nextClearBit(from);
      boxes.add(new Shape.Box(from - 0.5, axes.box().top(), to - from + 1, axes.box().height()));
      from = columns.nextSetBit(to);
    }
    return boxes;
  }

  private static boolean isWithin(double x, Axes axes) {
    return x >= axes.box().left() - 1 && x <= axes.box().right() + 1;
  }

  private static List<List<Shape.Point>> trace(Series series, Axes axes) {
    // For each column of pixels: its first x, and its top and bottom.
    double[][] slices = new double[(int) axes.box().right() + 2][];
    BitSet gaps = new BitSet();
    for (int i = 0; i < series.xs().length; i++) {
      double x = axes.left(series.xs()[i]);
      double y = axes.top(series.ys()[i]);
      if (!isWithin(x, axes)) {
        continue;
      }
      double[] slice = slices[(int) x];
      if (Double.isNaN(y)) {
        gaps.set((int) x);
      } else if (slice == null) {
        slices[(int) x] = new double[] {x, y, y};
      } else {
        slice[0] = Math.min(slice[0], x);
        slice[1] = Math.min(slice[1], y);
        slice[2] = Math.max(slice[2], y);
      }
    }
    List<List<Shape.Point>> lines = new ArrayList<>();
    boolean isBroken = true;
    double last = 0;
    for (int column = 0; column < slices.length; column++) {
      double[] slice = slices[column];
      if (slice == null) {
        isBroken |= gaps.get(column);
        continue;
      }
      if (isBroken) {
        lines.add(new ArrayList<>());
      }
      isBroken = false;
      // Enters at the nearer end, so that a steep slope stays a clean line.
      boolean falls = Math.abs(last - slice[1]) < Math.abs(last - slice[2]);
      last = slice[falls ? 2 : 1];
      List<Shape.Point> line = lines.get(lines.size() - 1);
      line.add(new Shape.Point(slice[0], slice[falls ? 1 : 2]));
      if (slice[1] < slice[2]) {
        line.add(new Shape.Point(slice[0], last));
      }
    }
    return lines;
  }
}
