package fixlab.fixcore.internal;

/** The real sine and cosine of degrees, exact wherever the value is 0, 1/2 or 1 in magnitude. */
public final class Degrees {
  private Degrees() {}

  public static double sin(double degrees) {
    // Folding in degrees is exact; pi, and so folding in radians, is not.
    double angle = Math.IEEEremainder(degrees, 360);
    double acute = Math.min(Math.abs(angle), 180 - Math.abs(angle));
    double sine = acute == 30 ? 0.5 : StrictMath.sin(StrictMath.toRadians(acute));
    return angle < 0 ? 0 - sine : sine;
  }

  public static double cos(double degrees) {
    return sin(90 - Math.abs(Math.IEEEremainder(degrees, 360)));
  }
}
