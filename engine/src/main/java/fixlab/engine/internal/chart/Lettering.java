package fixlab.engine.internal.chart;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Text as outlines of a font in the jar. Java's own text needs fonts on the machine, and differs
 * with them. The font is DejaVu Sans after {@code pyftsubset --no-hinting --notdef-outline
 * --unicodes=20-17F,370-45F,2010-209F,2190-2195,2200-226F}.
 */
final class Lettering {
  private static final String FONT = "lettering.ttf";
  private static final Lettering SANS = new Lettering();

  private final TrueTypeFont font;

  private Lettering() {
    try (InputStream file = Objects.requireNonNull(Lettering.class.getResourceAsStream(FONT))) {
      font = new TTFParser(true).parse(new RandomAccessReadBuffer(file.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the outline of a label. A character that the font lacks is a box. */
  static synchronized Path2D of(Shape.Label label) {
    try {
      return SANS.outline(label);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path2D outline(Shape.Label label) throws IOException {
    Path2D line = new Path2D.Double();
    double width = 0;
    for (int character : label.text().codePoints().toArray()) {
      int glyph = font.getUnicodeCmapLookup().getGlyphId(character);
      line.append(
          font.getGlyph()
              .getGlyph(glyph)
              .getPath()
              .getPathIterator(AffineTransform.getTranslateInstance(width, 0)),
          false);
      width += font.getAdvanceWidth(glyph);
    }
    double scale = (Shape.Label.SIZE - 1.0) / font.getUnitsPerEm();
    AffineTransform place = AffineTransform.getTranslateInstance(label.at().x(), label.at().y());
    place.quadrantRotate(label.anchor() == Shape.Anchor.UPRIGHT ? -1 : 0);
    place.scale(scale, -scale);
    place.translate(
        switch (label.anchor()) {
          case START -> 0;
          case MIDDLE, UPRIGHT -> -width / 2;
          case END -> -width;
        },
        0);
    line.transform(place);
    return line;
  }
}
