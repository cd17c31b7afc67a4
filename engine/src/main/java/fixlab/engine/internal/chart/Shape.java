package fixlab.engine.internal.chart;

import java.util.List;

/**
 * One element of a chart, such as a line or a label, in pixels from the top left corner. Colours
 * are 0xRRGGBB.
 */
public sealed interface Shape {
  /** A position. */
  record Point(double x, double y) {}

  /** A rectangle. */
  record Box(double left, double top, double width, double height) {
    double right() {
      return left + width;
    }

    double bottom() {
      return top + height;
    }
  }

  /** The part of a label that lies at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    /** The middle, of a label that reads upward. */
    UPRIGHT
  }

  /**
   * Lines with round ends, so that a line of one point is a dot.
   *
   * @param dashes the lengths of dashes and gaps in turn; none for a solid line
   */
  record Strokes(
      int colour, double opacity, double width, List<List<Point>> lines, List<Integer> dashes)
      implements Shape {
    Strokes(int colour, double opacity, double width, List<List<Point>> lines) {
      this(colour, opacity, width, lines, List.of());
    }
  }

  /** Shapes of which only so much shows as lies in a box. */
  record Clipped(Box box, List<Shape> shapes) implements Shape {}

  /** Filled rectangles. */
  record Fills(int colour, double opacity, List<Box> boxes) implements Shape {}

  /** A disc that visits the points in turn. Where nothing can move, it rests at the last. */
  record Ball(int colour, int radius, List<Point> points, double seconds) implements Shape {
    Point last() {
      return points.get(points.size() - 1);
    }
  }

  /** A line of text. */
  record Label(String text, Point at, Anchor anchor, boolean bold) implements Shape {
    static final int SIZE = 12;

    /** Generous for any common sans-serif font. */
    static final double CHARACTER_WIDTH = 6.9;

    /** Returns the text, cut to fit a width. */
    static String fitted(String text, double width) {
      int room = Math.max(4, (int) (width / CHARACTER_WIDTH));
      return text.codePointCount(0, text.length()) <= room
          ? text
          : text.substring(0, text.offsetByCodePoints(0, room - 3)) + "...";
    }
  }
}
