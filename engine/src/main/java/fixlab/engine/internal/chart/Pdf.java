package fixlab.engine.internal.chart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** Outlines as a PDF of one page, which LaTeX includes as it is. The operators are ISO 32000's. */
final class Pdf {
  /** A pixel is 1/96 inch, and a point 1/72. */
  private static final double POINTS = 0.75;

  /** Paths are written in whole numbers of this part of a pixel. */
  private static final int FINE = 20;

  private Pdf() {}

  static byte[] render(int width, int height, List<Outline> outlines) {
    StringBuilder page =
        new StringBuilder(
            "%1$s 0 0 -%1$s 0 %2$s cm 1 J 1 j\n".formatted(POINTS / FINE, POINTS * height));
    outlines.stream()
        .filter(each -> each.path().getCurrentPoint() != null)
        .forEach(each -> draw(page, each));
    String opacities =
        outlines.stream()
            .map(each -> each.colour().getAlpha())
            .distinct()
            .map(alpha -> "/A%s<</CA %s/ca %2$s>>".formatted(alpha, part(alpha)))
            .collect(Collectors.joining());
    String content = deflated(page.toString());
    List<String> objects =
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %s %s]/Contents 4 0 R/Resources<</ExtGState<<%s>>>>>>"
                .formatted(POINTS * width, POINTS * height, opacities),
            "<</Filter/FlateDecode/Length "
                + content.length()
                + ">>stream\n"
                + content
                + "\nendstream");
    StringBuilder file = new StringBuilder("%PDF-1.4\n");
    StringBuilder index =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String end =
        "trailer\n<</Size %s/Root 1 0 R>>\nstartxref\n%s\n%%%%EOF\n"
            .formatted(objects.size() + 1, file.length());
    return file.append(index).append(end).toString().getBytes(ISO_8859_1);
  }

  private static void draw(StringBuilder page, Outline outline) {
    Color colour = outline.colour();
    String rgb =
        part(colour.getRed()) + " " + part(colour.getGreen()) + " " + part(colour.getBlue());
    page.append("q /A%s gs %s rg %2$s RG\n".formatted(colour.getAlpha(), rgb));
    if (outline.clip() != null) {
      path(page, outline.clip().getPathIterator(null));
      page.append("W n\n");
    }
    BasicStroke stroke = outline.stroke();
    if (stroke != null) {
      page.append(fine(stroke.getLineWidth())).append("w [");
      for (float length : Objects.requireNonNullElse(stroke.getDashArray(), new float[0])) {
        page.append(fine(length));
      }
      page.append("] 0 d\n");
    }
    path(page, outline.path().getPathIterator(null));
    page.append(stroke == null ? "f Q\n" : "S Q\n");
  }

  private static void path(StringBuilder page, PathIterator path) {
    double[] to = new double[6];
    for (double x = 0, y = 0; !path.isDone(); path.next()) {
      int kind = path.currentSegment(to);
      if (kind == PathIterator.SEG_CLOSE) {
        page.append("h\n");
      } else if (kind == PathIterator.SEG_QUADTO) {
        // PDF has only cubic curves, whose two controls lie two thirds of the way to the one.
        page.append(fine((x + 2 * to[0]) / 3)).append(fine((y + 2 * to[1]) / 3));
        x = to[2];
        y = to[3];
        page.append(fine((x + 2 * to[0]) / 3)).append(fine((y + 2 * to[1]) / 3));
        page.append(fine(x)).append(fine(y)).append("c\n");
      } else {
        x = to[0];
        y = to[1];
        page.append(fine(x))
            .append(fine(y))
            .append(kind == PathIterator.SEG_MOVETO ? "m\n" : "l\n");
      }
    }
  }

  private static String fine(double pixels) {
    return Math.round(pixels * FINE) + " ";
  }

  private static String part(int of255) {
    return String.format(Locale.ROOT, "%.3f", of255 / 255.0);
  }

  /** Returns the bytes as characters, so that they can stand in the text of the file. */
  private static String deflated(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(text.getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(ISO_8859_1);
  }
}
