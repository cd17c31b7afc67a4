package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Balls that travel along their paths, a point for each frame, over and over. */
public record Motion(String title, String across, List<Series> paths, double framesPerSecond)
    implements Panel {
  @Override
  public List<Shape> draw(PanelFrame frame) {
    Axes axes =
        frame.axes(
            Scale.of(paths.stream().flatMapToDouble(each -> Arrays.stream(each.xs()))).padded(),
            Scale.of(paths.stream().flatMapToDouble(each -> Arrays.stream(each.ys()))).padded());
    List<Shape> shapes = new ArrayList<>();
    for (Series path : paths) {
      List<Shape.Point> points = points(path, axes);
      if (!points.isEmpty()) {
        int colour = Series.rgb(path.colour());
        boolean isReference = path.colour() == Series.REFERENCE;
        shapes.add(new Shape.Strokes(colour, 0.4, isReference ? 2.5 : 1.2, List.of(points)));
        shapes.add(
            new Shape.Ball(colour, isReference ? 9 : 6, points, points.size() / framesPerSecond));
      }
    }
    return axes.around(across, shapes);
  }

  /** Where a coordinate is missing, the ball waits. */
  private static List<Shape.Point> points(Series path, Axes axes) {
    List<Shape.Point> points = new ArrayList<>();
    for (int frame = 0; frame < path.xs().length; frame++) {
      Shape.Point point = axes.point(path.xs()[frame], path.ys()[frame]);
      if (Double.isFinite(point.x() + point.y())) {
        Shape.Point before = points.isEmpty() ? point : points.get(points.size() - 1);
        points.addAll(Collections.nCopies(frame - points.size(), before));
        points.add(point);
      }
    }
    if (!points.isEmpty()) {
      points.addAll(
          Collections.nCopies(path.xs().length - points.size(), points.get(points.size() - 1)));
    }
    return points;
  }
}
