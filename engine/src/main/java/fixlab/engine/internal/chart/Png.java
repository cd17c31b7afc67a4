package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import java.awt.AWTError;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Shapes as a PNG on white, at twice the size for sharp slides. */
final class Png {
  private static final int ZOOM = 2;

  private Png() {}

  static byte[] render(int width, int height, List<Outline> outlines) {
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
      canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      outlines.forEach(outline -> draw(canvas, outline));
      canvas.dispose();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
        ImageIO.write(image, "png", out);
      }
      return bytes.toByteArray();
    } catch (IOException | LinkageError | AWTError e) {
      throw new BadInputException(
          "this Java cannot draw a PNG (" + e + "); save as .svg or .pdf", e);
    }
  }

  private static void draw(Graphics2D canvas, Outline outline) {
    canvas.setClip(outline.clip());
    canvas.setColor(outline.colour());
    if (outline.stroke() == null) {
      canvas.fill(outline.path());
    } else {
      canvas.setStroke(outline.stroke());
      canvas.draw(outline.path());
    }
  }
}
