package fixlab.fixcore.word;

/**
 * Rounds units of one format to units of another, without regard to that one's range. A result far
 * beyond 32 bits keeps only its sign and its low bits, which is all that overflow needs.
 */
final class Conversion {
  private static final int KEPT_BITS = 40;

  private final int dropped;
  private final boolean isSigned;
  private final boolean shortens;
  private final Rounder rounder;

  Conversion(boolean isSigned, int fractionBits, QFormat to, Rounder rounder) {
    this.dropped = fractionBits - to.fractionBits();
    this.isSigned = isSigned;
    this.shortens = !to.isWide();
    this.rounder = rounder;
  }

  long apply(long units) {
    if (dropped > 0) {
      long rounded = drop(units, isSigned, dropped, rounder);
      return shortens && !isSigned && rounded < 0 ? far(rounded, false) : rounded;
    }
    long shifted = shiftLeft(units, -dropped);
    boolean isNegative = isSigned && units < 0;
    int length = Long.SIZE - Long.numberOfLeadingZeros(isNegative ? ~units : units);
    return shortens && units != 0 && length - dropped > KEPT_BITS
        ? far(shifted, isNegative)
        : shifted;
  }

  /** Returns units without their last bits, of which there is at least one. */
  static long drop(long units, boolean isSigned, int count, Rounder rounder) {
    boolean isNegative = isSigned && units < 0;
    long floor =
        count >= Long.SIZE ? (isNegative ? -1 : 0) : isSigned ? units >> count : units >>> count;
    long fraction =
        count <= Long.SIZE ? units << (Long.SIZE - count) : isNegative ? -1 : units == 0 ? 0 : 1;
    return floor + rounder.increment(floor, isNegative, fraction);
  }

  /** Java's own shift takes its count modulo 64. */
  static long shiftLeft(long units, int count) {
    return count >= Long.SIZE ? 0 : units << count;
  }

  /** Returns a number that no format holds, with this sign and the low bits of another. */
  static long far(long number, boolean isNegative) {
    return ((isNegative ? -2L : 1L) << KEPT_BITS) | (number & ((1L << KEPT_BITS) - 1));
  }
}
