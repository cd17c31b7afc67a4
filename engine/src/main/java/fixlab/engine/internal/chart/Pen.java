package fixlab.engine.internal.chart;

import java.util.Arrays;
import java.util.List;

/** How a line is drawn, besides its colour. */
public enum Pen {
  SOLID(List.of()),
  DASHED(List.of(7, 5)),
  DOTTED(List.of(1, 4)),
  DASHED_AND_DOTTED(List.of(8, 4, 1, 4)),
  /** Broad and pale, for what the others are measured against. */
  BROAD(List.of());

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Integer> dashes;

  Pen(List<Integer> dashes) {
    this.dashes = dashes;
  }

  /** Returns one of the thin pens, counted from 0. */
  public static Pen thin(int index) {
    List<Pen> thin = Arrays.stream(values()).filter(pen -> pen != BROAD).toList();
    return thin.get(index % thin.size());
  }

  Shape.Strokes draw(int rgb, double opacity, List<List<Shape.Point>> lines) {
    return new Shape.Strokes(
        rgb, this == BROAD ? 0.4 : opacity, this == BROAD ? 4.5 : 1.4, lines, dashes);
  }
}
