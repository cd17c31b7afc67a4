package fixlab.engine.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path in one colour, to which every shape comes down in a PNG or a PDF.
 *
 * @param stroke null if the path is filled
 * @param clip null if all of it shows
 */
record Outline(
    Path2D path, Color colour, @Nullable BasicStroke stroke, @Nullable Rectangle2D clip) {
  private static final float EMBOLDENING = 0.45f;

  static List<Outline> of(List<Shape> shapes) {
    return of(shapes, null).toList();
  }

  private static Stream<Outline> of(List<Shape> shapes, @Nullable Rectangle2D clip) {
    return shapes.stream().flatMap(shape -> of(shape, clip));
  }

  private static Stream<Outline> of(Shape shape, @Nullable Rectangle2D clip) {
    if (shape instanceof Shape.Clipped clipped) {
      return of(clipped.shapes(), rectangle(clipped.box()));
    }
    if (shape instanceof Shape.Label label) {
      Path2D text = Lettering.of(label);
      Color ink = new Color(Palette.INK).darker();
      return Stream.of(
              new Outline(text, ink, null, clip),
              new Outline(text, ink, pen(EMBOLDENING, List.of()), clip))
          .limit(label.bold() ? 2 : 1);
    }
    if (shape instanceof Shape.Ball ball) {
      return of(
          new Shape.Strokes(ball.colour(), 1, 2.0 * ball.radius(), List.of(List.of(ball.last()))),
          clip);
    }
    Path2D path = new Path2D.Double();
    if (shape instanceof Shape.Strokes strokes) {
      for (List<Shape.Point> line : strokes.lines()) {
        path.moveTo(line.get(0).x(), line.get(0).y());
        line.forEach(point -> path.lineTo(point.x(), point.y()));
      }
      return Stream.of(
          new Outline(
              path,
              colour(strokes.colour(), strokes.opacity()),
              pen((float) strokes.width(), strokes.dashes()),
              clip));
    }
    Shape.Fills fills = (Shape.Fills) shape;
    fills.boxes().forEach(box -> path.append(rectangle(box), false));
    return Stream.of(new Outline(path, colour(fills.colour(), fills.opacity()), null, clip));
  }

  private static BasicStroke pen(float width, List<Integer> dashes) {
    float[] lengths = new float[dashes.size()];
    IntStream.range(0, lengths.length).forEach(i -> lengths[i] = dashes.get(i).floatValue());
    return new BasicStroke(
        width,
        BasicStroke.CAP_ROUND,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.isEmpty() ? null : lengths,
        0);
  }

  private static Rectangle2D rectangle(Shape.Box box) {
    return new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height());
  }

  private static Color colour(int rgb, double opacity) {
    return new Color((int) (opacity * 255) << 24 | rgb, true);
  }
}
