package fixlab.fixcore.twin;

/** A result and its flags, packed into one {@code int} so that arithmetic allocates nothing. */
public final class Outcome {
  /** The result, or a value on the way to it, did not fit. */
  public static final int OVERFLOW = 1;

  /** The divisor was zero. */
  public static final int DIV0 = 2;

  /** The argument lay outside the function's domain. */
  public static final int DOMAIN = 4;

  private Outcome() {}

  /** Returns the result, sign-extended. */
  public static int bits(int outcome) {
    return (short) outcome;
  }

  /** Returns the sum of the flags raised. */
  public static int flags(int outcome) {
    return outcome >>> Short.SIZE;
  }

  public static int of(int bits) {
    return bits & 0xffff;
  }

  public static int of(int bits, int flags) {
    return of(bits) | (flags << Short.SIZE);
  }
}
