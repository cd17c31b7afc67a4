package fixlab.engine.internal.chart;

import fixlab.engine.table.Markup;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Shapes as SVG with no script, no link and no background, so that it suits any page. */
final class Svg {
  private static final String OPENING =
      """
      <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%1$s" height="%2$s" \
      viewBox="0 0 %1$s %2$s" font-family="Helvetica,Arial,sans-serif" font-size="%3$s" \
      fill="%4$s" stroke-linecap="round" stroke-linejoin="round">
      <title>%5$s</title>
      """;

  private Svg() {}

  static String render(int width, int height, String title, List<Shape> shapes) {
    StringBuilder svg =
        new StringBuilder(
            OPENING.formatted(
                width, height, Shape.Label.SIZE, colour(Palette.INK), Markup.escape(title)));
    append(svg, shapes);
    return svg.append("</svg>\n").toString();
  }

  private static void append(StringBuilder svg, List<Shape> shapes) {
    for (Shape shape : shapes) {
      if (shape instanceof Shape.Clipped clipped) {
        // An inner picture cuts off what lies outside, and needs no id that a page could have
        // twice.
        Shape.Box box = clipped.box();
        svg.append(
            "<svg x=\"%1$s\" y=\"%2$s\" width=\"%3$s\" height=\"%4$s\" viewBox=\"%1$s %2$s %3$s %4$s\">\n"
                .formatted(
                    number(box.left()),
                    number(box.top()),
                    number(box.width()),
                    number(box.height())));
        append(svg, clipped.shapes());
        svg.append("</svg>\n");
      } else if (shape instanceof Shape.Label label) {
        svg.append(text(label));
      } else if (shape instanceof Shape.Ball ball) {
        svg.append(ball(ball));
      } else if (shape instanceof Shape.Strokes strokes && !strokes.lines().isEmpty()) {
        svg.append(
            "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" opacity=\"%s\"%s d=\""
                .formatted(
                    colour(strokes.colour()),
                    strokes.width(),
                    strokes.opacity(),
                    strokes.dashes().isEmpty()
                        ? ""
                        : strokes.dashes().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(" ", " stroke-dasharray=\"", "\""))));
        strokes.lines().forEach(line -> svg.append(path(line)));
        svg.append("\"/>\n");
      } else if (shape instanceof Shape.Fills fills && !fills.boxes().isEmpty()) {
        svg.append(
            "<path shape-rendering=\"crispEdges\" fill=\"%s\" opacity=\"%s\" d=\""
                .formatted(colour(fills.colour()), fills.opacity()));
        fills.boxes().forEach(box -> svg.append(path(box)));
        svg.append("\"/>\n");
      }
    }
  }

  private static String text(Shape.Label label) {
    boolean isUpright = label.anchor() == Shape.Anchor.UPRIGHT;
    String turned =
        " transform=\"rotate(-90 " + number(label.at().x()) + " " + number(label.at().y()) + ")\"";
    return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\"%s>%s</text>\n"
        .formatted(
            number(label.at().x()),
            number(label.at().y()),
            isUpright ? "middle" : label.anchor().name().toLowerCase(Locale.ROOT),
            label.bold() ? " font-weight=\"bold\"" : isUpright ? turned : "",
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
    String corner = number(box.left()) + "," + number(box.top());
    return "M%sh%sv%sh%sz"
        .formatted(corner, number(box.width()), number(box.height()), number(-box.width()));
  }

  private static String number(double pixels) {
    long tenths = Math.abs(Math.round(pixels * 10));
    return (pixels < 0 && tenths > 0 ? "-" : "")
        + tenths / 10
        + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }

  private static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }
}
