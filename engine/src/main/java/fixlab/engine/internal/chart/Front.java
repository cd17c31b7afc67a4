package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Numbered points, from right to left, of which none beats another; a staircase joins them. Each
 * step across is the same factor.
 */
public record Front(String title, String across, Series points) implements Panel {
  private static final int NUMBER_GAP = 7;
  private static final double AIR = 1.3;

  @Override
  public List<Shape> draw(PanelFrame frame) {
    double[] xs = points.xs();
    Shape.Box box = frame.box();
    Axes axes =
        frame.axes(
            Scale.of(DoubleStream.of(xs[xs.length - 1] / AIR, xs[0] * AIR)).logarithmic(),
            Scale.of(
                DoubleStream.concat(
                    DoubleStream.of(0), Arrays.stream(points.ys()).map(y -> y * 1.1))));
    List<Shape> shapes = new ArrayList<>();
    List<Shape.Point> stairs = new ArrayList<>();
    List<List<Shape.Point>> dots = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      Shape.Point dot = new Shape.Point(axes.left(xs[i]), axes.top(points.ys()[i]));
      stairs.addAll(
          List.of(
              new Shape.Point(i == 0 ? box.right() : stairs.get(stairs.size() - 1).x(), dot.y()),
              dot));
      dots.add(List.of(dot));
      shapes.add(
          Axes.label(
              String.valueOf(i + 1),
              dot.x() + NUMBER_GAP,
              dot.y() - NUMBER_GAP,
              Shape.Anchor.START));
    }
    shapes.add(new Shape.Strokes(Series.rgb(points.colour()), 0.5, 1.4, List.of(stairs)));
    shapes.add(new Shape.Strokes(Series.rgb(points.colour()), 1, 8, dots));
    return axes.around(across, shapes);
  }
}
