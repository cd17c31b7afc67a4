package fixlab.engine.internal.chart;

/** Points to draw in one colour. A point with a coordinate that is not finite is a gap. */
@SuppressWarnings("ArrayRecordComponent") // Series are drawn, and never compared.
public record Series(int colour, Pen pen, double[] xs, double[] ys) {
  /** The colour of what all others are measured against; theirs count from 0. */
  public static final int REFERENCE = -1;

  public Series(int colour, double[] xs, double[] ys) {
    this(colour, colour == REFERENCE ? Pen.BROAD : Pen.SOLID, xs, ys);
  }

  /** Returns its entry in a legend. */
  public Chart.Key key(String name) {
    return new Chart.Key(colour, pen, name);
  }

  static int rgb(int colour) {
    return colour == REFERENCE ? Palette.INK : Palette.series(colour);
  }
}
