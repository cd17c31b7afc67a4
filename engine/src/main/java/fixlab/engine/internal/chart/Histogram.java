package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** How many of each series' y values fall into each bin. A bin that is not empty always shows. */
public record Histogram(String title, String across, List<Series> series) implements Panel {
  private static final int BINS = 40;
  private static final double LOWEST_BAR = 1.5;

  @Override
  public List<Shape> draw(PanelFrame frame) {
    Scale range = Scale.of(series.stream().flatMapToDouble(each -> Arrays.stream(each.ys())));
    // Fixed-point errors lie on a binary grid, which bins of any other width would beat against.
    double width = Math.scalb(2.0, Math.getExponent(range.high() / BINS - range.low() / BINS));
    width = range.whole() ? Math.max(1, width) : width;
    double first = Math.floor(range.low() / width) * width - (range.whole() ? 0.5 : 0);
    int bins = (int) (range.high() / width - first / width) + 1;
    List<double[]> counts = new ArrayList<>();
    for (Series each : series) {
      double[] count = new double[bins];
      for (double value : each.ys()) {
        if (Double.isFinite(value)) {
          count[(int) (value / width - first / width)]++;
        }
      }
      counts.add(count);
    }
    double most = counts.stream().flatMapToDouble(Arrays::stream).reduce(1, Math::max);
    Axes axes =
        frame.axes(
            new Scale(first, Math.min(first + bins * width, Double.MAX_VALUE), range.whole()),
            new Scale(0, most * 1.04, true, 1 / 2.0, false));
    double step = width;
    IntToDoubleFunction edge = bin -> axes.left(Math.min(first + bin * step, Double.MAX_VALUE));
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      shapes.add(
          new Shape.Fills(
              Series.rgb(series.get(i).colour()), 1, bars(counts.get(i), i, axes, edge)));
    }
    return axes.around(across, shapes);
  }

  private List<Shape.Box> bars(double[] counts, int place, Axes axes, IntToDoubleFunction edge) {
    Shape.Box box = axes.box();

    List<Shape.Box> bars = new ArrayList<>();
    for (int bin = 0; bin < counts.length; bin++) {
      double left = edge.applyAsDouble(bin);
      double share = Math.max(1, edge.applyAsDouble(bin + 1) - left - 1) / series.size();
      if (counts[bin] > 0 && Double.isFinite(left)) {
        double height = Math.max(LOWEST_BAR, box.bottom() - axes.top(counts[bin]));
        bars.add(new Shape.Box(left + 0.5 + place * share, box.bottom() - height, share, height));
      }
    }
    return bars;
  }
}
