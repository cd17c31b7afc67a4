package fixlab.fixcore.word;

import java.math.BigInteger;
import java.util.Optional;

/** Finds the wide format of an exact result. A shift's second operand is one wide whole number. */
public final class Widening {
  private Widening() {}

  /**
   * Returns the narrowest format that holds a function's exact results, if there is such a one.
   *
   * @throws ArithmeticException if it has more than 64 bits
   */
  public static Optional<QFormat> of(RealFunction function, QFormat a, QFormat b) {
    int finer = Math.max(a.fractionBits(), b.fractionBits());
    Bounds x = a.bounds(finer);
    Bounds y = b.bounds(finer);
    return Optional.ofNullable(
        switch (function) {
          case SUM -> QFormat.wide(x.plus(y), finer);
          case DIFFERENCE -> QFormat.wide(x.plus(y.negate()), finer);
          case PRODUCT, SQUARED ->
              QFormat.wide(a.bounds().times(b.bounds()), a.fractionBits() + b.fractionBits());
          case SAME -> a.widened();
          case OPPOSITE -> QFormat.wide(x.negate(), finer);
          case MAGNITUDE -> QFormat.wide(x.abs(), finer);
          case LEAST -> within(a.union(b), x.min(y));
          case GREATEST -> within(a.union(b), x.max(y));
          case REMAINDER -> within(a.union(b), remainder(x, y));
          case DOUBLED -> QFormat.wide(a.bounds(), a.fractionBits() - (int) b.least());
          case HALVED -> QFormat.wide(a.bounds(), a.fractionBits() + (int) b.least());
          case WHOLE_BELOW, WHOLE_ABOVE, WHOLE_NEAREST -> {
            int dropped = Math.max(0, finer);
            yield QFormat.wide(toWhole(function).drop(x, dropped).shift(dropped), finer);
          }
          case BITS_OF_BOTH, BITS_OF_EITHER, BITS_OF_ONE -> a.widened();
          default -> null;
        });
  }

  /**
   * Returns the format of a result: that of the operands if they share one, and else a wide one.
   *
   * @throws ArithmeticException if the function has no exact result, or that has more than 64 bits
   */
  public static QFormat result(RealFunction function, QFormat a, QFormat b) {
    boolean shifts = function == RealFunction.DOUBLED || function == RealFunction.HALVED;
    if (!a.isWide() && (shifts || a.equals(b))) {
      return a;
    }
    String operands = a.isWide() || b.isWide() ? "wide values" : a + " and " + b;
    if (function.isOnBits()) {
      throw new ArithmeticException(
          "an operation on bits takes values of one format, not "
              + operands
              + "; convert with fix(x, FORMAT) or reinterpret(x, FORMAT)");
    }
    return of(function, a, b)
        .orElseThrow(
            () ->
                new ArithmeticException(
                    "this has no exact result, so for "
                        + operands
                        + " it needs a format: write "
                        + switch (function) {
                          case QUOTIENT -> "div(a, b, 16:16)";
                          case ROOT -> "sqrt(x, 16:16)";
                          default -> "the format last, as sin(x, 4:12) or atan2(y, x, 4:12)";
                        }));
  }

  /** Refuses to read the bits of one format as another that has not as many. */
  public static void requireSameWidth(QFormat from, QFormat to) {
    if (from.isWide() || from.width() != to.width()) {
      throw new ArithmeticException(
          "reinterpret keeps the bits, and %s has %s where %s; to convert the value, use fix"
              .formatted(
                  to,
                  to.width(),
                  from.isWide()
                      ? "a wide value has no fixed number"
                      : from + " has " + from.width()));
    }
  }

  /** Returns how {@code floor}, {@code ceil} or {@code round} rounds. */
  public static Rounder toWhole(RealFunction function) {
    return function == RealFunction.WHOLE_BELOW
        ? Rounder.DOWN
        : function == RealFunction.WHOLE_ABOVE ? Rounder.UP : Rounder.HALF_UP;
  }

  /** Returns the bounds of {@code x % y}, which is x if y is zero. */
  public static Bounds remainder(Bounds x, Bounds y) {
    BigInteger largest = y.abs().most().subtract(BigInteger.ONE);
    Bounds towardZero = x.union(Bounds.ZERO);
    return y.contains(Bounds.ZERO)
        ? towardZero
        : towardZero.clamp(new Bounds(largest.negate(), largest));
  }

  /** The operands meet in their common format, so that must exist too. */
  private static QFormat within(QFormat common, Bounds bounds) {
    return QFormat.wide(bounds, common.fractionBits());
  }
}
