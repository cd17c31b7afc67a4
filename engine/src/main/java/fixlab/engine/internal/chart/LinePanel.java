package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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

  /** The points that fall into one column of pixels. */
  private record Slice(double x, double low, double high) {
    Slice and(Slice other) {
      return new Slice(Math.min(x, other.x), Math.min(low, other.low), Math.max(high, other.high));
    }
  }

  @Override
  public List<Shape> draw(Shape.Box box) {
    Axes axes =
        new Axes(
            box,
            Scale.of(series.stream().flatMapToDouble(each -> Arrays.stream(each.xs()))),
            Scale.of(series.stream().flatMapToDouble(each -> Arrays.stream(each.ys()))).padded());
    List<Shape> shapes = new ArrayList<>(axes.draw(across));
    shapes.add(new Shape.Fills(Palette.ALARM, 0.2, shading(axes)));
    for (Series each : series) {
      List<List<Shape.Point>> lines = trace(each, axes);
      boolean wide = each.colour() == Series.REFERENCE;
      double opacity = wide ? 0.5 : series.size() > 1 ? 0.75 : 1;
      shapes.add(new Shape.Strokes(Series.rgb(each.colour()), opacity, wide ? 4 : 1.4, lines));
      List<List<Shape.Point>> dots =
          lines.stream()
              .filter(line -> line.size() == 1 || each.xs().length <= MOST_DOTS)
              .flatMap(line -> line.stream().map(List::of))
              .toList();
      shapes.add(new Shape.Strokes(Series.rgb(each.colour()), opacity, 5, dots));
    }
    return shapes;
  }

  private List<Shape.Box> shading(Axes axes) {
    BitSet columns = new BitSet();
    Arrays.stream(alarms).filter(Double::isFinite).forEach(x -> columns.set((int) axes.left(x)));
    List<Shape.Box> boxes = new ArrayList<>();
    for (int from = columns.nextSetBit(0); from >= 0; ) {
      int to = columns.nextClearBit(from);
      boxes.add(new Shape.Box(from - 0.5, axes.box().top(), to - from + 1, axes.box().height()));
      from = columns.nextSetBit(to);
    }
    return boxes;
  }

  private static List<List<Shape.Point>> trace(Series series, Axes axes) {
    Map<Integer, Slice> slices = new TreeMap<>();
    BitSet gaps = new BitSet();
    for (int i = 0; i < series.xs().length; i++) {
      double x = axes.left(series.xs()[i]);
      if (Double.isFinite(x) && Double.isFinite(series.ys()[i])) {
        slices.merge((int) x, new Slice(x, series.ys()[i], series.ys()[i]), Slice::and);
      } else if (Double.isFinite(x)) {
        gaps.set((int) x);
      }
    }
    List<List<Shape.Point>> lines = new ArrayList<>();
    int previous = -1;
    double last = 0;
    for (Map.Entry<Integer, Slice> entry : slices.entrySet()) {
      int gap = gaps.nextSetBit(previous + 1);
      if (previous < 0 || (gap >= 0 && gap < entry.getKey())) {
        lines.add(new ArrayList<>());
      }
      Slice slice = entry.getValue();
      // Enters at the nearer end, so that a steep slope stays a clean line.
      boolean rises = Math.abs(last - slice.low()) <= Math.abs(last - slice.high());
      last = rises ? slice.high() : slice.low();
      List<Shape.Point> line = lines.get(lines.size() - 1);
      line.add(new Shape.Point(slice.x(), axes.top(rises ? slice.low() : slice.high())));
      if (slice.low() < slice.high()) {
        line.add(new Shape.Point(slice.x(), axes.top(last)));
      }
      previous = entry.getKey();
    }
    return lines;
  }
}
