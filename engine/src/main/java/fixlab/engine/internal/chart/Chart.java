package fixlab.engine.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A title, a legend and panels, laid out once. It keeps none of the data. */
public final class Chart {
  private static final int WIDTH = 820;
  private static final int LINE = 19;
  private static final int MARGIN = 8;
  private static final int NUMBERS = 62;
  private static final int ABOVE = 26;
  private static final int BELOW = 40;
  private static final int SWATCH = 16;

  private final String description;
  private final List<Shape> shapes = new ArrayList<>();
  private final int height;

  /** An entry of the legend: a colour of {@link Series}, or {@link #ALARM}. */
  public record Key(int colour, String name) {
    /** The colour of the shading. */
    public static final int ALARM = -2;
  }

  public Chart(String title, List<Key> legend, List<Panel> panels) {
    description =
        title + ": " + panels.stream().map(Panel::title).collect(Collectors.joining("; "));
    shapes.add(heading(title, MARGIN, LINE - 3, WIDTH - 2 * MARGIN));
    int top = drawLegend(legend);
    int columns = panels.size() % 2 == 0 ? 2 : 1;
    int width = WIDTH / columns;
    int inner = panels.size() <= 2 ? 230 : columns == 2 ? 160 : 130;
    int outer = ABOVE + inner + BELOW;
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      Shape.Box box =
          new Shape.Box(
              i % columns * width + NUMBERS,
              top + row * outer + ABOVE,
              width - NUMBERS - 2 * MARGIN,
              inner);
      shapes.add(heading(panels.get(i).title(), box.left(), box.top() - 9, box.width()));
      shapes.addAll(panels.get(i).draw(box));
    }
    height = top + panels.size() / columns * outer;
  }

  public String svg() {
    return Svg.render(WIDTH, height, description, shapes);
  }

  public byte[] png() {
    return Png.render(WIDTH, height, shapes);
  }

  /** Says what is shown, for those who cannot see it. */
  @Override
  public String toString() {
    return "plot of " + description;
  }

  /** Returns where the legend ends. */
  private int drawLegend(List<Key> legend) {
    int bottom = LINE;
    double left = WIDTH;
    for (Key key : legend) {
      String name = Shape.Label.fitted(key.name(), WIDTH / 2.0);
      double width = 2 * SWATCH + name.length() * Shape.Label.CHARACTER_WIDTH;
      if (left + width > WIDTH) {
        left = MARGIN;
        bottom += LINE;
      }
      boolean alarm = key.colour() == Key.ALARM;
      Shape.Box swatch = new Shape.Box(left, bottom - (alarm ? 13 : 9), SWATCH, alarm ? 12 : 4);
      shapes.add(
          new Shape.Fills(
              alarm ? Palette.ALARM : Series.rgb(key.colour()), alarm ? 0.3 : 1, List.of(swatch)));
      shapes.add(Axes.label(name, left + SWATCH + 5, bottom - 3, Shape.Anchor.START));
      left += width;
    }
    return bottom;
  }

  private static Shape heading(String text, double x, double y, double width) {
    return new Shape.Label(
        Shape.Label.fitted(text, width), new Shape.Point(x, y), Shape.Anchor.START, true);
  }
}
