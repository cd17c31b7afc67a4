package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;

/** Shapes as a PNG on white, at twice the size for sharp slides. */
final class Png {
  private static final int ZOOM = 2;

  private Png() {}

  static byte[] render(int width, int height, List<Shape> shapes) {
    // Otherwise a stale DISPLAY is fatal, and macOS puts an icon in the dock.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      BufferedImage image =
          new BufferedImage(ZOOM * width, ZOOM * height, BufferedImage.TYPE_INT_RGB);
      Graphics2D canvas = image.createGraphics();
      canvas.scale(ZOOM, ZOOM);
      canvas.setColor(Color.WHITE);
      canvas.fillRect(0, 0, width, height);
      canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      shapes.forEach(shape -> draw(canvas, shape));
      canvas.dispose();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ImageIO.write(image, "png", bytes);
      return bytes.toByteArray();
    } catch (IOException | LinkageError | InternalError | AWTError | RuntimeException e) {
      // How Java tells of missing fonts depends on its version and vendor.
      throw new BadInputException(
          "this Java cannot draw a PNG (" + e + "); install fontconfig and a font, or save as .svg",
          e);
    }
  }

  private static void draw(Graphics2D canvas, Shape shape) {
    if (shape instanceof Shape.Label label) {
      canvas.setColor(colour(Palette.INK, 1).darker());
      canvas.setFont(
          new Font(Font.SANS_SERIF, label.bold() ? Font.BOLD : Font.PLAIN, Shape.Label.SIZE - 1));
      double width = canvas.getFontMetrics().stringWidth(label.text());
      double before =
          switch (label.anchor()) {
            case START -> 0;
            case MIDDLE -> width / 2;
            case END -> width;
          };
      canvas.drawString(label.text(), (float) (label.at().x() - before), (float) label.at().y());
    } else if (shape instanceof Shape.Strokes strokes) {
      canvas.setColor(colour(strokes.colour(), strokes.opacity()));
      canvas.setStroke(
          new BasicStroke((float) strokes.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      Path2D path = new Path2D.Double();
      for (List<Shape.Point> line : strokes.lines()) {
        path.moveTo(line.get(0).x(), line.get(0).y());
        line.forEach(point -> path.lineTo(point.x(), point.y()));
      }
      canvas.draw(path);
    } else if (shape instanceof Shape.Ball ball) {
      draw(
          canvas,
          new Shape.Strokes(ball.colour(), 1, 2.0 * ball.radius(), List.of(List.of(ball.last()))));
    } else if (shape instanceof Shape.Fills fills) {
      canvas.setColor(colour(fills.colour(), fills.opacity()));
      fills
          .boxes()
          .forEach(
              box ->
                  canvas.fill(
                      new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height())));
    }
  }

  private static Color colour(int rgb, double opacity) {
    return new Color((int) (opacity * 255) << 24 | rgb, true);
  }
}
