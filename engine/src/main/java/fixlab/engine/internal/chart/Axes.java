package fixlab.engine.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The rectangle of a panel that holds its data. */
record Axes(PanelFrame frame, Scale across, Scale up) {
  private static final double GRID_OPACITY = 0.22;
  private static final double UP_LABEL_GAP = 58;

  Shape.Box box() {
    return frame.box();
  }

  double left(double x) {
    return box().left() + across.fraction(x) * box().width();
  }

  double top(double y) {
    return box().bottom() - up.fraction(y) * box().height();
  }

  Shape.Point point(double x, double y) {
    return new Shape.Point(left(x), top(y));
  }

  /** Returns the grid, the numbers along two sides and the labels, and on them the data. */
  List<Shape> around(String name, List<Shape> data) {
    Shape.Box box = box();
    List<Shape> shapes = new ArrayList<>();
    List<List<Shape.Point>> grid = new ArrayList<>();
    for (BigDecimal tick : across.ticks()) {
      double x = left(tick.doubleValue());
      grid.add(List.of(new Shape.Point(x, box.top()), new Shape.Point(x, box.bottom() + 3)));
      shapes.add(label(Scale.label(tick), x, box.bottom() + 16, Shape.Anchor.MIDDLE));
    }
    for (BigDecimal tick : up.ticks()) {
      double y = top(tick.doubleValue());
      grid.add(List.of(new Shape.Point(box.left() - 3, y), new Shape.Point(box.right(), y)));
      shapes.add(label(Scale.label(tick), box.left() - 6, y + 4, Shape.Anchor.END));
    }
    shapes.add(new Shape.Strokes(Palette.INK, GRID_OPACITY, 1, grid));
    String below = frame.across().label().isEmpty() ? name : frame.across().label();
    shapes.add(
        label(
            Shape.Label.fitted(below, box.width()),
            box.left() + box.width() / 2,
            box.bottom() + 31,
            Shape.Anchor.MIDDLE));
    if (!frame.up().label().isEmpty()) {
      shapes.add(
          new Shape.Label(
              Shape.Label.fitted(frame.up().label(), box.height() + UP_LABEL_GAP),
              new Shape.Point(box.left() - UP_LABEL_GAP, box.top() + box.height() / 2),
              Shape.Anchor.UPRIGHT,
              false));
    }
    boolean isCut = !frame.across().limits().isEmpty() || !frame.up().limits().isEmpty();
    shapes.addAll(isCut ? List.of(new Shape.Clipped(box, data)) : data);
    return shapes;
  }

  static Shape label(String text, double x, double y, Shape.Anchor anchor) {
    return new Shape.Label(text, new Shape.Point(x, y), anchor, false);
  }
}
