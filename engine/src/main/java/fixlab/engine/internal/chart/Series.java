package fixlab.engine.internal.chart;

/** Points to draw in one colour. A point with a coordinate that is not finite is a gap. */
public final class Series {
  /** The colour of what the others are measured against; theirs count from 0. */
  public static final int REFERENCE = -1;

  final int colour;
  final double[] xs;
  final double[] ys;

  /** Takes over the arrays. */
  public Series(int colour, double[] xs, double[] ys) {
    this.colour = colour;
    this.xs = xs;
    this.ys = ys;
  }

  static int rgb(int colour) {
    return colour == REFERENCE ? Palette.INK : Palette.series(colour);
  }
}
