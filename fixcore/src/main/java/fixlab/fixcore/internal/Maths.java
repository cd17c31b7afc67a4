package fixlab.fixcore.internal;

import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;

/**
 * The twins of the hand-written routines for 8:8 and 4:12. Each takes sign-extended bits and
 * returns an {@link Outcome}; no value on the way needs more than an {@code int}.
 *
 * <p>This is a record of primitives because HotSpot trusts a record's fields to be final: where a
 * {@link JavaTwin} is a constant, the format and the mode fold away.
 *
 * @param fractionBits the bits to the right of the point
 * @param nearest whether to round to nearest rather than truncate
 * @param even whether a tie then goes to the even value rather than up
 * @param saturate whether to clamp rather than wrap
 */
public record Maths(int fractionBits, boolean nearest, boolean even, boolean saturate) {
  private static final int VALUES = 1 << Short.SIZE;

  /** Returns a + b. */
  public int add(int a, int b) {
    return fit(a + b);
  }

  /** Returns a - b. */
  public int subtract(int a, int b) {
    return fit(a - b);
  }

  /** Returns a * b. */
  public int multiply(int a, int b) {
    return fit(dropBits(a * b, fractionBits));
  }

  /** Returns what rounds a sum of whole products, as {@link #multiply} rounds one. */
  public JavaTwin narrowing() {
    return (sum, unused) -> fit(dropBits(sum, fractionBits));
  }

  /** Returns a / b. */
  public int divide(int a, int b) {
    if (b == 0) {
      return divideByZero(a);
    }
    int scaled = a << fractionBits;
    int quotient = nearest ? Math.floorDiv(2 * scaled + b, 2 * b) : scaled / b;
    return fit(even && (2 * scaled + b) % (2 * b) == 0 ? quotient & ~1 : quotient);
  }

  /** Returns -a. */
  public int negate(int a) {
    return fit(-a);
  }

  /** Returns the magnitude of a. */
  public int abs(int a) {
    return fit(Math.abs(a));
  }

  /** Returns the smaller of a and b. */
  public int min(int a, int b) {
    return Outcome.of(Math.min(a, b));
  }

  /** Returns the larger of a and b. */
  public int max(int a, int b) {
    return Outcome.of(Math.max(a, b));
  }

  /** Returns a without its fraction bits. */
  public int floor(int a) {
    return Outcome.of(a >> fractionBits << fractionBits);
  }

  /** Returns the square root of a. A double's 53 bits decide every root of 27 bits correctly. */
  public int sqrt(int a) {
    if (a < 0) {
      return Outcome.of(0, Outcome.DOMAIN);
    }
    double root = Math.sqrt(a << fractionBits);
    return Outcome.of((int) (nearest ? root + 0.5 : root));
  }

  /** Returns a shifted left by 0 to 15 places. */
  public int shiftLeft(int a, int count) {
    return fit(a << count);
  }

  /** Returns a shifted right by 0 to 15 places, which rounds down in every mode. */
  public int shiftRight(int a, int count) {
    return Outcome.of(a >> count);
  }

  /** Returns a in the format that has this many fraction bits. */
  public int convert(int a, int newFractionBits) {
    int gained = newFractionBits - fractionBits;
    return fit(gained >= 0 ? a << gained : dropBits(a, -gained));
  }

  /** Returns a multiplied by itself, left to right, until there are this many factors. */
  public int power(int a, int exponent) {
    if (exponent < 0) {
      throw new IllegalArgumentException(
          "the exponent " + exponent + " is negative; divide 1 by the positive power");
    }
    int product = Outcome.of(1 << fractionBits);
    int landmark = 0;
    for (int done = 0, left = exponent; left > 0; ) {
      int next = multiply(Outcome.bits(product), a);
      product = Outcome.of(next, Outcome.flags(product | next));
      done++;
      left--;
      // With only 2^16 values the products have entered a cycle by then: skip its whole turns.
      if (done == VALUES) {
        landmark = product;
      } else if (done > VALUES && product == landmark) {
        left %= done - VALUES;
      }
    }
    return product;
  }

  /** Returns the operations of this format that truncate and wrap. */
  public Maths inDefaultMode() {
    return new Maths(fractionBits, false, false, false);
  }

  /** Returns what every divide gives for a zero divisor. */
  static int divideByZero(int numerator) {
    return Outcome.of(numerator == 0 ? 0 : limit(numerator), Outcome.DIV0);
  }

  /** Returns the outcome of squeezing a value into 16 bits. */
  int fit(int value) {
    // 1 if it does not fit. HotSpot vectorises no loop that has a comparison.
    int lost = -((value - Short.MIN_VALUE) >>> Short.SIZE) >>> (Integer.SIZE - 1);
    int clamp = saturate ? -lost : 0;
    return Outcome.of(value ^ ((value ^ limit(value)) & clamp), lost * Outcome.OVERFLOW);
  }

  private int dropBits(int value, int count) {
    int half = (1 << (count - 1)) - (even ? ~value >> count & 1 : 0);
    return (nearest ? value + half : value) >> count;
  }

  private static int limit(int sign) {
    return Short.MAX_VALUE ^ (sign >> (Integer.SIZE - 1));
  }
}
