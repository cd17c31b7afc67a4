package fixlab.fixcore.internal;

import fixlab.fixcore.twin.Outcome;
import java.util.stream.DoubleStream;

/** The 12-step CORDIC of the course page, in 8:8 degrees. */
public final class Cordic {
  /** atan(2^-step) in degrees, to the page's digits, truncated to 8:8. */
  private static final int[] ANGLES =
      DoubleStream.of(
              45.0, 26.565, 14.0362, 7.12502, 3.57633, 1.78991, 0.895174, 0.447614, 0.223811,
              0.111906, 0.055953, 0.027977)
          .mapToInt(degrees -> (int) (degrees * 256))
          .toArray();

  /** 0.607: the rotations stretch the vector by its reciprocal. */
  private static final int START_LENGTH = 0x009b;

  private static final int RIGHT_ANGLE = 90 << 8;

  private Cordic() {}

  /** Returns the {@link Outcome} of the sine. */
  public static int sin(int angle) {
    return rotate(angle, true);
  }

  /** Returns the {@link Outcome} of the cosine. */
  public static int cos(int angle) {
    return rotate(angle, false);
  }

  private static int rotate(int angle, boolean sine) {
    int x = START_LENGTH;
    int y = 0;
    int toGo = angle;
    for (int step = 0; step < ANGLES.length; step++) {
      int direction = toGo > 0 ? 1 : -1;
      int dx = y >> step;
      int dy = x >> step;
      x -= direction * dx;
      y += direction * dy;
      toGo -= direction * ANGLES[step];
    }
    return Outcome.of(sine ? y : x, Math.abs(angle) > RIGHT_ANGLE ? Outcome.DOMAIN : 0);
  }
}
