package fixlab.engine.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The rectangle of a panel that holds its data. */
record Axes(Shape.Box box, Scale across, Scale up) {
  private static final double GRID_OPACITY = 0.22;

  double left(double x) {
    return box.left() + across.fraction(x) * box.width();
  }

  double top(double y) {
    return box.bottom() - up.fraction(y) * box.height();
  }

  /** Returns the grid, the numbers along two sides, and the name below. */
  List<Shape> draw(String name) {
    return draw(name, across.ticks(), Scale::label);
  }

  /** Draws them with other ticks across, and other words for those. */
  List<Shape> draw(String name, List<BigDecimal> ticks, Function<BigDecimal, String> words) {
    List<Shape> shapes = new ArrayList<>();
    List<List<Shape.Point>> grid = new ArrayList<>();
    for (BigDecimal tick : ticks) {
      double x = left(tick.doubleValue());
      grid.add(List.of(new Shape.Point(x, box.top()), new Shape.Point(x, box.bottom() + 3)));
      shapes.add(label(words.apply(tick), x, box.bottom() + 16, Shape.Anchor.MIDDLE));
    }
    for (BigDecimal tick : up.ticks()) {
      double y = top(tick.doubleValue());
      grid.add(List.of(new Shape.Point(box.left() - 3, y), new Shape.Point(box.right(), y)));
      shapes.add(label(Scale.label(tick), box.left() - 6, y + 4, Shape.Anchor.END));
    }
    shapes.add(new Shape.Strokes(Palette.INK, GRID_OPACITY, 1, grid));
    shapes.add(
        label(
            Shape.Label.fitted(name, box.width()),
            box.left() + box.width() / 2,
            box.bottom() + 31,
            Shape.Anchor.MIDDLE));
    return shapes;
  }

  static Shape label(String text, double x, double y, Shape.Anchor anchor) {
    return new Shape.Label(text, new Shape.Point(x, y), anchor, false);
  }
}
