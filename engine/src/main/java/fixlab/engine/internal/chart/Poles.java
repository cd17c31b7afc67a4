package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Points of the complex plane, with the unit circle: crosses, or discs for a broad pen. */
public record Poles(String title, List<Series> series) implements Panel {
  private static final int CORNERS = 120;
  private static final double ARM = 4;

  @Override
  public String across() {
    return "real part";
  }

  @Override
  public List<Shape> draw(PanelFrame frame) {
    double reach =
        series.stream()
            .flatMapToDouble(
                each -> DoubleStream.concat(Arrays.stream(each.xs()), Arrays.stream(each.ys())))
            .map(Math::abs)
            .reduce(1, Math::max);
    Scale scale = new Scale(-reach, reach, false).padded();
    Shape.Box whole = frame.box();
    double side = Math.min(whole.width(), whole.height());
    Axes axes = frame.in(new Shape.Box(whole.left(), whole.top(), side, side)).axes(scale, scale);
    List<Shape.Point> circle =
        IntStream.rangeClosed(0, CORNERS)
            .mapToDouble(corner -> 2 * Math.PI * corner / CORNERS)
            .mapToObj(angle -> axes.point(StrictMath.cos(angle), StrictMath.sin(angle)))
            .toList();
    List<Shape> shapes =
        new ArrayList<>(List.of(new Shape.Strokes(Palette.INK, 1, 1, List.of(circle))));
    for (Series each : series) {
      boolean isBroad = each.pen() == Pen.BROAD;
      List<List<Shape.Point>> marks = new ArrayList<>();
      for (int i = 0; i < each.xs().length; i++) {
        Shape.Point at = axes.point(each.xs()[i], each.ys()[i]);
        marks.addAll(isBroad ? List.of(List.of(at)) : List.of(arm(at, ARM), arm(at, -ARM)));
      }

      shapes.add(
          new Shape.Strokes(
              Series.rgb(each.colour()), isBroad ? 0.4 : 1, isBroad ? 11 : 1.6, marks));
    }
    return axes.around(across(), shapes);
  }

  private static List<Shape.Point> arm(Shape.Point at, double rise) {
    return List.of(
        new Shape.Point(at.x() - ARM, at.y() - rise), new Shape.Point(at.x() + ARM, at.y() + rise));
  }
}
