package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A title, a legend and panels, laid out once. It keeps none of the data. */
public final class Chart {
  private static final int WIDTH = 820;
  private static final int LINE = 19;
  private static final int MARGIN = 8;
  private static final int NUMBERS = 62;
  private static final int UP_LABEL = 12;
  private static final int ABOVE = 26;
  private static final int BELOW = 40;
  private static final int SWATCH = 22;
  private static final int LEAST_PANEL = 40;

  private final String description;
  private final List<Shape> shapes = new ArrayList<>();
  private final int width;
  private final int height;

  /** An entry of the legend: a colour of {@link Series}, or {@link #ALARM}. */
  public record Key(int colour, Pen pen, String name) {
    /** The colour of the shading. */
    public static final int ALARM = -2;
  }

  /** Lays the panels out in rows. Poles, which are square, stand beside all others. */
  public Chart(String title, List<Key> legend, List<Panel> panels, ChartStyle style) {
    description =
        title + ": " + panels.stream().map(Panel::title).collect(Collectors.joining("; "));
    width = style.size().isEmpty() ? WIDTH : style.size().get(0).intValue();
    shapes.add(heading(title, MARGIN, LINE - 3, width - 2 * MARGIN));
    int top = drawLegend(legend);
    boolean hasSide = panels.get(panels.size() - 1) instanceof Poles;
    int inRows = panels.size() - (hasSide ? 1 : 0);
    int columns = inRows % 2 == 0 && !hasSide ? 2 : 1;
    int rows = inRows / columns;
    int usual = ABOVE + BELOW + (rows == 1 || panels.size() <= 2 ? 230 : columns == 2 ? 160 : 130);
    height = style.size().isEmpty() ? top + rows * usual : style.size().get(1).intValue();
    int down = (height - top) / rows;
    int across = hasSide ? width * 3 / 5 : width / columns;
    int numbers = NUMBERS + (style.upLabels().isEmpty() ? 0 : UP_LABEL);
    if (Math.min(down - ABOVE - BELOW, across / 2 - MARGIN) < LEAST_PANEL) {
      throw new BadInputException(
          "that size has no room for "
              + Wording.count(panels.size(), "panel")
              + "; give a larger one");
    }
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      Shape.Box cell =
          i < inRows
              ? new Shape.Box(
                  i % columns * across,
                  top + (double) Math.floorDiv(i, columns) * down,
                  across,
                  down)
              : new Shape.Box(across, top, width - across, height - top);
      Shape.Box box =
          new Shape.Box(
              cell.left() + numbers,
              cell.top() + ABOVE,
              cell.width() - numbers - 2 * MARGIN,
              cell.height() - ABOVE - BELOW);
      AxisStyle x =
          panel.across().equals(panels.get(0).across()) ? style.across() : AxisStyle.USUAL;
      if (style.up(i).label().isEmpty()) {
        shapes.add(heading(panel.title(), box.left(), box.top() - 9, box.width()));
      }
      shapes.addAll(panel.draw(new PanelFrame(box, x, style.up(i))));
    }
  }

  public String svg() {
    return Svg.render(width, height, description, shapes);
  }

  public byte[] png() {
    return Png.render(width, height, Outline.of(shapes));
  }

  public byte[] pdf() {
    return Pdf.render(width, height, Outline.of(shapes));
  }

  /** Says what is shown, for those who cannot see it. */
  @Override
  public String toString() {
    return "plot of " + description;
  }

  /** Returns where the legend ends. */
  private int drawLegend(List<Key> legend) {
    int bottom = LINE;
    double left = width;
    for (Key key : legend) {
      String name = Shape.Label.fitted(key.name(), width / 2.0);
      double room = 2 * SWATCH + name.length() * Shape.Label.CHARACTER_WIDTH;
      if (left + room > width) {
        left = MARGIN;
        bottom += LINE;
      }
      List<Shape.Point> stroke =
          List.of(
              new Shape.Point(left + 2, bottom - 7), new Shape.Point(left + SWATCH, bottom - 7));
      shapes.add(
          key.colour() == Key.ALARM
              ? new Shape.Fills(
                  Palette.ALARM, 0.3, List.of(new Shape.Box(left, bottom - 13, SWATCH, 12)))
              : key.pen().draw(Series.rgb(key.colour()), 1, List.of(stroke)));
      shapes.add(Axes.label(name, left + SWATCH + 5, bottom - 3, Shape.Anchor.START));
      left += room;
    }
    return bottom;
  }

  private static Shape heading(String text, double x, double y, double width) {
    return new Shape.Label(
        Shape.Label.fitted(text, width), new Shape.Point(x, y), Shape.Anchor.START, true);
  }
}
