package fixlab.engine.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A value over two axes. A cell shows the largest in size of its points, so no spike is lost.
 *
 * @param alarms a cell that has only these points is shaded instead
 */
@SuppressWarnings("ArrayRecordComponent") // Panels are drawn, and never compared.
public record HeatMap(
    String title, String across, double[] xs, double[] ys, double[] values, BitSet alarms)
    implements Panel {
  private static final int MOST_CELLS = 64;
  private static final double KEY_ROOM = 66;
  private static final double KEY_WIDTH = 9;

  @Override
  public List<Shape> draw(PanelFrame frame) {
    Shape.Box whole = frame.box();
    double[] columns = edges(xs);
    double[] rows = edges(ys);
    double[][] cells = new double[rows.length - 1][columns.length - 1];
    boolean[][] alarmed = new boolean[rows.length - 1][columns.length - 1];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(xs[i]) && Double.isFinite(ys[i])) {
        int row = cell(rows, ys[i]);
        int column = cell(columns, xs[i]);
        alarmed[row][column] |= alarms.get(i);
        if (Double.isFinite(values[i]) && !(Math.abs(values[i]) <= Math.abs(cells[row][column]))) {
          cells[row][column] = values[i];
        }
      }
    }
    Scale heat = Scale.of(Arrays.stream(cells).flatMapToDouble(Arrays::stream));
    Shape.Box box =
        new Shape.Box(whole.left(), whole.top(), whole.width() - KEY_ROOM, whole.height());
    Axes axes = frame.in(box).axes(Scale.of(Arrays.stream(columns)), Scale.of(Arrays.stream(rows)));
    Map<Integer, List<Shape.Box>> byColour = new TreeMap<>();
    for (int row = 0; row < cells.length; row++) {
      int[] colours = new int[cells[row].length];
      for (int i = 0; i < colours.length; i++) {
        colours[i] =
            Double.isNaN(cells[row][i])
                ? alarmed[row][i] ? Palette.ALARM : -1
                : colour(heat, cells[row][i]);
      }
      double top = Math.rint(axes.top(rows[row + 1]));
      double height = Math.max(1, Math.rint(axes.top(rows[row])) - top);
      for (int from = 0, to = 0; from < colours.length; from = to) {
        while (to < colours.length && colours[to] == colours[from]) {
          to++;
        }
        double left = Math.rint(axes.left(columns[from]));
        byColour
            .computeIfAbsent(colours[from], colour -> new ArrayList<>())
            .add(
                new Shape.Box(
                    left, top, Math.max(1, Math.rint(axes.left(columns[to])) - left), height));
      }
    }
    byColour.remove(-1);
    List<Shape> shapes = new ArrayList<>();
    byColour.forEach(
        (colour, boxes) ->
            shapes.add(new Shape.Fills(colour, colour == Palette.ALARM ? 0.2 : 1, boxes)));
    return Stream.concat(axes.around(across, shapes).stream(), key(box, heat).stream()).toList();
  }

  private static int colour(Scale heat, double value) {
    int levels = Palette.HEAT.size();
    return Palette.HEAT.get(Math.min(levels - 1, (int) (heat.fraction(value) * levels)));
  }

  private static List<Shape> key(Shape.Box box, Scale heat) {
    List<Shape> shapes = new ArrayList<>();
    double left = box.right() + 8;
    double height = box.height() / Palette.HEAT.size();
    for (int level = 0; level < Palette.HEAT.size(); level++) {
      Shape.Box patch = new Shape.Box(left, box.bottom() - (level + 1) * height, KEY_WIDTH, height);
      shapes.add(new Shape.Fills(Palette.HEAT.get(level), 1, List.of(patch)));
    }
    for (BigDecimal tick : heat.ticks()) {
      double y = box.bottom() - heat.fraction(tick.doubleValue()) * box.height();
      shapes.add(Axes.label(Scale.label(tick), left + KEY_WIDTH + 4, y + 4, Shape.Anchor.START));
    }
    return shapes;
  }

  /** Returns the borders of cells that share out the distinct values evenly. */
  private static double[] edges(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    int count = distinct.length;
    if (count < 2) {
      Scale around = Scale.of(Arrays.stream(distinct));
      return new double[] {around.low(), around.high()};
    }
    int cells = Math.min(count, MOST_CELLS);
    double[] edges = new double[cells + 1];
    edges[0] = distinct[0] - (distinct[1] - distinct[0]) / 2;
    for (int cell = 1; cell < cells; cell++) {
      int first = (int) ((long) cell * count / cells);
      edges[cell] = distinct[first - 1] / 2 + distinct[first] / 2;
    }
    edges[cells] = distinct[count - 1] + (distinct[count - 1] - distinct[count - 2]) / 2;
    return edges;
  }

  private static int cell(double[] edges, double value) {
    int found = Arrays.binarySearch(edges, 1, edges.length - 1, value);
    return found >= 0 ? found : -found - 2;
  }
}
