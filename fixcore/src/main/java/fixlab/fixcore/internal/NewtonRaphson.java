package fixlab.fixcore.internal;

import fixlab.fixcore.twin.Outcome;

/** The course page's 8:8 division by Newton-Raphson iteration, in its seven steps. */
public final class NewtonRaphson {
  private static final Maths MATHS = new Maths(8, false, false, false);
  private static final int HALF = 0x0080;
  private static final int ONE = 0x0100;
  private static final int TWO = 0x0200;
  private static final int INTERCEPT = (int) (2.9142 * ONE);

  private NewtonRaphson() {}

  /** Returns the {@link Outcome} of steps 1 to 6: roughly 1 / denominator. */
  public static int reciprocal(int denominator) {
    if (denominator == 0) {
      return Maths.divideByZero(ONE);
    }
    // 1. Take off the sign.
    int d = Math.abs(denominator);

    // 2. Shift d into 0.5 <= d <= 1, counting the places.
    int doublings = 0;
    for (; d > ONE; d >>= 1) {
      doublings--;
    }
    for (; d < HALF; d <<= 1) {
      doublings++;
    }

    // 3. Estimate 1 / d by a straight line.
    int x = INTERCEPT - 2 * d;

    // 4. Improve the estimate by one step of Newton's method.
    x = times(x, TWO - times(d, x));

    // 5. Shift x as d was shifted.
    x = doublings >= 0 ? x << doublings : x >> -doublings;

    // 6. Put the sign back.
    return MATHS.fit(denominator < 0 ? -x : x);
  }

  /** Returns the {@link Outcome} of all seven steps: roughly numerator / denominator. */
  public static int divide(int numerator, int denominator) {
    if (denominator == 0) {
      return Maths.divideByZero(numerator);
    }
    // 7. Multiply by the reciprocal.
    int reciprocal = reciprocal(denominator);
    int product = MATHS.multiply(numerator, Outcome.bits(reciprocal));
    return Outcome.of(product, Outcome.flags(reciprocal) | Outcome.flags(product));
  }

  private static int times(int a, int b) {
    return Outcome.bits(MATHS.multiply(a, b));
  }
}
