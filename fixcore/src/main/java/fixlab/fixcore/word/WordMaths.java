package fixlab.fixcore.word;

import fixlab.fixcore.twin.Outcome;
import java.math.BigInteger;
import java.util.function.LongBinaryOperator;

/**
 * One function on operands of any formats: its exact result, rounded once to a third format. This
 * is the Java twin of generated arithmetic. A function of one operand gets it twice.
 */
public final class WordMaths {
  /** Magnitudes of so many bits can be doubled in a {@code long}. */
  private static final int LONG_BITS = 62;

  /** A double's root of so many bits has the right floor. */
  private static final int ROOT_BITS = 52;

  private final RealFunction function;
  private final QFormat a;
  private final QFormat b;
  private final QFormat result;
  private final boolean saturates;
  private final LongBinaryOperator rounded;

  /** Prepares a function that has an exact result, or is a quotient or a root. */
  public WordMaths(
      RealFunction function,
      QFormat a,
      QFormat b,
      QFormat result,
      Rounder rounder,
      boolean saturates) {
    this.function = function;
    this.a = a;
    this.b = b;
    this.result = result;
    this.saturates = saturates;
    rounded =
        switch (function) {
          case QUOTIENT -> quotient(rounder.ofQuotients());
          case PRODUCT ->
              a.bounds().times(b.bounds()).bits() > Long.SIZE
                  ? longProduct(rounder)
                  : converted(rounder);
          case ROOT -> root(rounder);

          default -> converted(function == RealFunction.HALVED ? Rounder.DOWN : rounder);
        };
  }

  /** Returns what gives the sign of the first of two values minus the second. */
  public static LongBinaryOperator comparison(QFormat a, QFormat b) {
    return a.union(b).isSigned()
        ? aligned(a, b, Long::compare)
        : aligned(a, b, Long::compareUnsigned);
  }

  /** Returns the result's units before any overflow. */
  public long rounded(long x, long y) {
    return rounded.applyAsLong(x, y);
  }

  /** Returns the units that overflow makes of such a result. */
  public long fit(long units) {
    if (result.isWide()) {
      return units;
    }
    return saturates
        ? Math.max(result.least(), Math.min(result.most(), units))
        : result.wrap(units);
  }

  /** Returns the flags of {@link Outcome} that the operands themselves raise. */
  public int faults(long x, long y) {
    if (function == RealFunction.ROOT) {
      return x < 0 && a.isSigned() ? Outcome.DOMAIN : 0;
    }
    return y == 0 && (function == RealFunction.QUOTIENT || function == RealFunction.REMAINDER)
        ? Outcome.DIV0
        : 0;
  }

  private LongBinaryOperator converted(Rounder rounder) {
    QFormat format = Widening.of(function, a, b).orElseThrow();
    LongBinaryOperator exact = exact();
    Conversion conversion =
        new Conversion(format.isSigned(), format.fractionBits(), result, rounder);
    return (x, y) -> conversion.apply(exact.applyAsLong(x, y));
  }

  /** The result fits 64 bits, so it does no harm if a step on the way wraps. */
  private LongBinaryOperator exact() {
    return switch (function) {
      case SUM -> aligned(a, b, Long::sum);
      case DIFFERENCE -> aligned(a, b, (x, y) -> x - y);
      case PRODUCT, SQUARED -> (x, y) -> x * y;
      case SAME, DOUBLED, HALVED -> (x, y) -> x;
      case OPPOSITE -> (x, y) -> -x;
      case MAGNITUDE -> (x, y) -> a.isSigned() ? Math.abs(x) : x;
      case LEAST -> picked(-1);
      case GREATEST -> picked(1);
      case REMAINDER -> {
        boolean isSigned = a.union(b).isSigned();
        yield aligned(a, b, (x, y) -> y == 0 ? x : isSigned ? x % y : Long.remainderUnsigned(x, y));
      }
      case BITS_OF_BOTH -> (x, y) -> x & y;
      case BITS_OF_EITHER -> (x, y) -> x | y;
      case BITS_OF_ONE -> (x, y) -> x ^ y;
      default -> whole(a.fractionBits(), Widening.toWhole(function));
    };
  }

  private LongBinaryOperator whole(int places, Rounder rounder) {
    return (x, y) ->
        places <= 0
            ? x
            : Conversion.shiftLeft(Conversion.drop(x, a.isSigned(), places, rounder), places);
  }

  private LongBinaryOperator picked(int order) {
    boolean isSigned = a.union(b).isSigned();
    return aligned(
        a,
        b,
        (x, y) -> (isSigned ? Long.compare(x, y) : Long.compareUnsigned(x, y)) * order > 0 ? x : y);
  }

  private static LongBinaryOperator aligned(QFormat a, QFormat b, LongBinaryOperator function) {
    int forA = Math.max(0, b.fractionBits() - a.fractionBits());
    int forB = Math.max(0, a.fractionBits() - b.fractionBits());
    return (x, y) ->
        function.applyAsLong(Conversion.shiftLeft(x, forA), Conversion.shiftLeft(y, forB));
  }

  /**
   * It divides magnitudes, and appends two bits that tell how the remainder compares with a half.
   */
  private LongBinaryOperator quotient(Rounder rounder) {
    int shift = result.fractionBits() + b.fractionBits() - a.fractionBits();
    int forA = Math.max(0, shift);
    int forB = Math.max(0, -shift);
    boolean isShort = Math.max(a.width() + forA + 2, b.width() + forB) <= LONG_BITS;
    return (x, y) -> {
      boolean isNegative = a.isSigned() && x < 0;
      if (y == 0) {
        return x == 0 ? 0 : isNegative ? result.least() : result.most();
      }
      long quarters =
          isShort
              ? quarters(Math.abs(x) << forA, Math.abs(y) << forB)
              : quarters(magnitude(a, x).shiftLeft(forA), magnitude(b, y).shiftLeft(forB));
      return Conversion.drop(
          isNegative == (b.isSigned() && y < 0) ? quarters : -quarters, true, 2, rounder);
    };
  }

  /** A number may have more bits than the format that it meets, and their product more than 64. */
  private LongBinaryOperator longProduct(Rounder rounder) {
    int dropped = a.fractionBits() + b.fractionBits() - result.fractionBits();
    return (x, y) -> {
      BigInteger product = new Word(a, x).bigUnits().multiply(new Word(b, y).bigUnits());
      long quarters =
          quarters(
              product.abs().shiftLeft(Math.max(0, -dropped)),
              BigInteger.ONE.shiftLeft(Math.max(0, dropped)));
      return Conversion.drop(product.signum() * quarters, true, 2, rounder);
    };
  }

  private static long quarters(long top, long bottom) {
    long halves = 2 * top / bottom;
    return 2 * halves + (halves * bottom == 2 * top ? 0 : 1);
  }

  private static long quarters(BigInteger top, BigInteger bottom) {
    BigInteger[] halves = top.shiftLeft(1).divideAndRemainder(bottom);
    return 2 * shortened(halves[0]) + halves[1].signum();
  }

  /** It finds at least one bit more than the result has, and appends one that tells of the rest. */
  private LongBinaryOperator root(Rounder rounder) {
    int guard = Math.max(1, Math.floorDiv(a.fractionBits() + 1, 2) - result.fractionBits());
    int shift = 2 * (result.fractionBits() + guard) - a.fractionBits();
    return (x, y) -> {
      if (x < 0 && a.isSigned()) {
        return 0;
      }
      long root =
          a.width() + shift <= ROOT_BITS
              ? root(x << shift)
              : root(magnitude(a, x).shiftLeft(shift));
      return Conversion.drop(root, true, guard + 1, rounder);
    };
  }

  private static long root(long square) {
    long root = (long) Math.sqrt((double) square);
    return 2 * root + (root * root == square ? 0 : 1);
  }

  private static long root(BigInteger square) {
    BigInteger[] root = square.sqrtAndRemainder();
    return 2 * shortened(root[0]) + root[1].signum();
  }

  private static BigInteger magnitude(QFormat format, long units) {
    return new Word(format, units).bigUnits().abs();
  }

  private static long shortened(BigInteger magnitude) {
    return magnitude.bitLength() < LONG_BITS - 2
        ? magnitude.longValue()
        : Conversion.far(magnitude.longValue(), false);
  }
}
