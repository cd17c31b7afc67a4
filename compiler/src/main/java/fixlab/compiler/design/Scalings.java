package fixlab.compiler.design;

import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import java.util.List;

/** The ways to multiply a value by a positive number. */
final class Scalings {
  static final List<Way> WAYS = List.of(Way.values());
  private static final int MOST_DIGITS = 4;

  /** The first is the usual one. */
  enum Way {
    MULTIPLY,
    /** By a constant with no more bits than it needs. */
    MULTIPLY_BRIEFLY,
    /**
     * The low byte by a shorter constant than the others, which saves the lowest partial products.
     */
    MULTIPLY_APART,
    /** Each copy is rounded by itself. */
    SHIFT_AND_ADD,
    /** Exactly, by a whole number. */
    DIVIDE
  }

  private Scalings() {}

  static boolean isShift(double factor) {
    return factor == Math.scalb(1.0, Math.getExponent(factor));
  }

  /**
   * Returns the product with at most so many places.
   *
   * @throws ArithmeticException if that way does not serve this factor
   */
  static Scaled of(Way way, Scaled value, double factor, double error, int places) {
    double allowed = Math.scalb(error, -value.wholeBits());
    return switch (way) {
      case MULTIPLY, MULTIPLY_BRIEFLY -> {
        int least = -Math.getExponent(factor);
        while (roundingError(factor, least) > allowed) {
          least++;
        }
        int aligned = Bytes.roundUp(least, places - value.places());
        yield value
            .times(Scaled.nearest(factor, way == Way.MULTIPLY ? aligned : least))
            .truncated(places);
      }
      case MULTIPLY_APART -> {
        Scaled high =
            of(
                Way.MULTIPLY,
                value.floor(value.places() - Byte.SIZE),
                factor,
                error,
                places + Byte.SIZE);
        yield high.plus(
                of(Way.MULTIPLY, value.wrap(false, Byte.SIZE), factor, error, places + Byte.SIZE))
            .truncated(places);
      }
      case SHIFT_AND_ADD -> shiftsAndAdds(value, factor, allowed, places);
      case DIVIDE -> {
        double divisor = Math.rint(1 / factor);
        if (Math.abs(divisor * factor - 1) > 1e-14) {
          throw new ArithmeticException("no whole divisor");
        }
        Scaled whole = Scaled.nearest(divisor, 0);
        yield Calls.of(
            Operation.DIVIDE,
            List.of(value, whole),
            value.floor(places).bounds().map(end -> end.divide(whole.units())),
            places);
      }
    };
  }

  private static Scaled shiftsAndAdds(Scaled value, double factor, double allowed, int places) {
    Scaled sum = Scaled.constant(0, 0);
    double rest = factor;
    for (int digits = 0; digits == 0 || Math.abs(rest) > allowed; digits++) {
      if (digits == MOST_DIGITS) {
        throw new ArithmeticException("too many digits");
      }
      int exponent = Math.getExponent(rest * 4 / 3);
      Scaled copy = value.doubled(exponent).truncated(places);
      sum = rest > 0 ? sum.plus(copy) : sum.minus(copy);
      rest -= Math.copySign(Math.scalb(1.0, exponent), rest);
    }
    return sum;
  }

  /** Returns a number with the fewest bytes that will do, after some places. */
  static Scaled number(double value, int aligned, double error) {
    int places = Math.min(aligned, Bytes.roundUp(0, aligned));
    while (roundingError(value, places) > error) {
      places += Byte.SIZE;
    }
    return Scaled.nearest(value, places);
  }

  private static double roundingError(double number, int places) {
    return Math.abs(number - Math.scalb(Math.rint(Math.scalb(number, places)), -places));
  }
}
