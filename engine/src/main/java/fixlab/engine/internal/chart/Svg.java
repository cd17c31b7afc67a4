package fixlab.engine.internal.chart;

import fixlab.engine.table.Markup;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Shapes as SVG with no script, no link and no background, so that it suits any page. */
final class Svg {
  private Svg() {}

  static String render(int width, int height, String title, List<Shape> shapes) {
    StringBuilder svg = new StringBuilder();
    svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"")
        .append(" width=\"" + width + "\" height=\"" + height + "\"")
        .append(" viewBox=\"0 0 " + width + " " + height + "\"")
        .append(
            " font-family=\"Helvetica,Arial,sans-serif\" font-size=\"" + Shape.Label.SIZE + "\"")
        .append(
            " fill=\""
                + colour(Palette.INK)
                + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n")
        .append("<title>" + Markup.escape(title) + "</title>\n");
    for (Shape shape : shapes) {
      if (shape instanceof Shape.Label label) {
        svg.append(text(label));
      } else if (shape instanceof Shape.Ball ball) {
        svg.append(ball(ball));
      } else if (shape instanceof Shape.Strokes strokes && !strokes.lines().isEmpty()) {
        svg.append(
            "<path fill=\"none\" stroke=\""
                + colour(strokes.colour())
                + "\" stroke-width=\""
                + strokes.width()
                + "\" opacity=\""
                + strokes.opacity()
                + "\" d=\"");
        strokes.lines().forEach(line -> svg.append(path(line)));
        svg.append("\"/>\n");
      } else if (shape instanceof Shape.Fills fills && !fills.boxes().isEmpty()) {
        svg.append(
            "<path shape-rendering=\"crispEdges\" fill=\""
                + colour(fills.colour())
                + "\" opacity=\""
                + fills.opacity()
                + "\" d=\"");
        fills.boxes().forEach(box -> svg.append(path(box)));
        svg.append("\"/>\n");
      }
    }
    return svg.append("</svg>\n").toString();
  }

  private static String text(Shape.Label label) {
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"%s>%s</text>\n"
        .formatted(
            number(label.at().x()),
            number(label.at().y()),
            label.anchor().name().toLowerCase(Locale.ROOT),
            label.bold() ? " font-weight=\"bold\"" : "",
            Markup.escape(label.text()));
  }

  /** The motion is SMIL, which plays without a script, in an {@code <img>} too. */
  private static String ball(Shape.Ball ball) {
    return "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\" opacity=\"0.85\">\n%s%s</circle>\n"
        .formatted(
            number(ball.last().x()),
            number(ball.last().y()),
            ball.radius(),
            colour(ball.colour()),
            motion("cx", ball, Shape.Point::x),
            motion("cy", ball, Shape.Point::y));
  }

  private static String motion(
      String attribute, Shape.Ball ball, ToDoubleFunction<Shape.Point> coordinate) {
    return "<animate attributeName=\"%s\" dur=\"%sms\" repeatCount=\"indefinite\" values=\"%s\"/>\n"
        .formatted(
            attribute,
            Math.round(1000 * ball.seconds()),
            ball.points().stream()
                .map(point -> number(coordinate.applyAsDouble(point)))
                .collect(Collectors.joining(";")));
  }

  private static String path(List<Shape.Point> line) {
    return line.stream()
        .map(point -> number(point.x()) + "," + number(point.y()))
        .collect(Collectors.joining(" ", "M", line.size() == 1 ? "h0" : ""));
  }

  private static String path(Shape.Box box) {
    return "M"
        + number(box.left())
        + ","
        + number(box.top())
        + "h"
        + number(box.width())
        + "v"
        + number(box.height())
        + "h"
        + number(-box.width())
        + "z";
  }

  private static String number(double pixels) {
    return BigDecimal.valueOf(Math.round(pixels * 10), 1).stripTrailingZeros().toPlainString();
  }

  private static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }
}
