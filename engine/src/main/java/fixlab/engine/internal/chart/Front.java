package fixlab.engine.internal.chart;

import fixlab.avrsim.error.Wording;
import fixlab.fixcore.word.RealFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Numbered points, from right to left, of which none beats another; a staircase joins them. Each
 * step across is a doubling.
 */
public record Front(String title, String across, Series points) implements Panel {
  private static final int NUMBER_GAP = 7;

  @Override
  public List<Shape> draw(Shape.Box box) {
    double[] xs =
        Arrays.stream(points.xs()).map(x -> RealFunction.BINARY_LOGARITHM.apply(x, 0)).toArray();
    int first = (int) Math.floor(xs[xs.length - 1]);
    int last = (int) Math.floor(xs[0]) + 1;
    Axes axes =
        new Axes(
            box,
            new Scale(first, last, true).padded(),
            Scale.of(
                DoubleStream.concat(
                    DoubleStream.of(0), Arrays.stream(points.ys()).map(y -> y * 1.1))));
    List<Shape> shapes =
        new ArrayList<>(
            axes.draw(
                across,
                IntStream.rangeClosed(first, last).mapToObj(BigDecimal::valueOf).toList(),
                tick -> Wording.count(1L << tick.intValue())));
    List<Shape.Point> stairs = new ArrayList<>();
    List<List<Shape.Point>> dots = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      Shape.Point dot = new Shape.Point(axes.left(xs[i]), axes.top(points.ys()[i]));
      stairs.addAll(
          List.of(
              new Shape.Point(i == 0 ? box.right() : stairs.get(stairs.size() - 1).x(), dot.y()),
              dot));
      dots.add(List.of(dot));
      shapes.add(
          Axes.label(
              String.valueOf(i + 1),
              dot.x() + NUMBER_GAP,
              dot.y() - NUMBER_GAP,
              Shape.Anchor.START));
    }
    shapes.add(new Shape.Strokes(Series.rgb(points.colour()), 0.5, 1.4, List.of(stairs)));
    shapes.add(new Shape.Strokes(Series.rgb(points.colour()), 1, 8, dots));
    return shapes;
  }
}
