package fixlab.fixcore.word;

import org.jspecify.annotations.Nullable;

/**
 * A fixed-point format, or the wide one of an exact result. A value is a whole number of LSBs, its
 * <i>units</i>. In a {@code long}, units of 2^63 and more look negative; in an {@code int}, a
 * value's <i>bits</i> are sign-extended from its width even if it is unsigned, as the emulator
 * returns them.
 */
public final class QFormat {
  public static final QFormat FIX88 = of(true, 8, 8);
  public static final QFormat FIX412 = of(true, 4, 12);
  public static final QFormat UINT8 = of(false, 8, 0);

  /** How many places the point may lie outside the word. */
  private static final int FARTHEST_POINT = 32;

  private static final int MOST_WIDE_FRACTION_BITS = 256;

  private final Bounds bounds;
  private final int fractionBits;
  private final boolean isWide;
  private final boolean isSigned;
  private final int bits;
  private final long least;
  private final long most;
  private final double lsb;

  private QFormat(Bounds bounds, int fractionBits, boolean isWide) {
    this.bounds = bounds;
    this.fractionBits = fractionBits;
    this.isWide = isWide;
    isSigned = bounds.isSigned();
    bits = Byte.SIZE * bounds.bytes();
    least = bounds.least().longValue();
    most = bounds.most().longValue();
    lsb = Math.scalb(1.0, -fractionBits);
  }

  /**
   * Returns {@code I:F} or {@code uI:F}.
   *
   * @throws IllegalArgumentException if there is no such format
   */
  public static QFormat of(boolean signed, int integerBits, int fractionBits) {
    long bits = (long) integerBits + fractionBits;
    String name = (signed ? "" : "u") + integerBits + ":" + fractionBits;
    if (Math.min(integerBits, fractionBits) < -FARTHEST_POINT) {
      throw new IllegalArgumentException(
          name
              + " is no format: the point may lie at most "
              + FARTHEST_POINT
              + " places outside the word");
    }
    if (!isWidth(bits)) {
      long width = Math.max(Byte.SIZE, Math.min(Integer.SIZE, (bits + Byte.SIZE / 2) & -Byte.SIZE));
      long whole = bits > Integer.SIZE ? integerBits * width / bits : integerBits;
      throw new IllegalArgumentException(
          "%s has %s bits, and a format has 8, 16, 24 or 32; try %s%s:%s"
              .formatted(name, bits, signed ? "" : "u", whole, width - whole));
    }
    return new QFormat(Bounds.ofBits(signed, (int) bits), fractionBits, false);
  }

  /**
   * Returns the wide format that just holds these units.
   *
   * @throws ArithmeticException if they need more than 64 bits
   */
  public static QFormat wide(Bounds bounds, int fractionBits) {
    boolean isLong = bounds.bits() > Long.SIZE;
    if (isLong || Math.abs(fractionBits) > MOST_WIDE_FRACTION_BITS) {
      throw new ArithmeticException(
          "the exact value here needs %s, and a wide value has at most %s; narrow an operand first, as fix(x, 16:16)"
              .formatted(
                  isLong ? bounds.bits() + " bits" : fractionBits + " fraction bits",
                  isLong ? Long.SIZE : MOST_WIDE_FRACTION_BITS));
    }
    return new QFormat(bounds, fractionBits, true);
  }

  static boolean isWidth(long bits) {
    return bits > 0 && bits <= Integer.SIZE && bits % Byte.SIZE == 0;
  }

  /** Returns the units of its smallest and largest values. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns its bounds in units of a format with at least as many fraction bits. */
  public Bounds bounds(int otherFractionBits) {
    return bounds.shift(otherFractionBits - fractionBits);
  }

  public int fractionBits() {
    return fractionBits;
  }

  public int integerBits() {
    return bits - fractionBits;
  }

  public int width() {
    return bits;
  }

  public int bytes() {
    return bits / Byte.SIZE;
  }

  public boolean isSigned() {
    return isSigned;
  }

  public boolean isWide() {
    return isWide;
  }

  public long least() {
    return least;
  }

  public long most() {
    return most;
  }

  /** Returns the value of its last bit. */
  public double lsb() {
    return lsb;
  }

  /** Returns whether it is 8:8 or 4:12, for which there are hand-written routines. */
  public boolean hasRoutines() {
    return equals(FIX88) || equals(FIX412);
  }

  public QFormat widened() {
    return wide(bounds, fractionBits);
  }

  /** Returns the wide format that holds the values of both. */
  public QFormat union(QFormat other) {
    int finer = Math.max(fractionBits, other.fractionBits);
    return wide(bounds(finer).union(other.bounds(finer)), finer);
  }

  /** Returns the units that the low bits of a number stand for. */
  public long wrap(long number) {
    int spare = Long.SIZE - bits;
    return isSigned ? number << spare >> spare : number << spare >>> spare;
  }

  /** Returns the bits of some units, as an {@code int} holds them. */
  public int toBits(long units) {
    int spare = Math.max(0, Integer.SIZE - bits);
    return (int) units << spare >> spare;
  }

  /** Returns the value that some bits stand for, exactly. */
  public double value(int bits) {
    return (double) wrap(bits) * lsb;
  }

  /** Returns the value with these bits or units. */
  public Word word(long number) {
    return new Word(this, wrap(number));
  }

  /** Returns words such as {@code 8:8, whose range is -128 to 127.99609375}. */
  public String withRange() {
    return this + ", whose range is " + word(least) + " to " + word(most);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QFormat that
        && least == that.least
        && most == that.most
        && isSigned == that.isSigned
        && fractionBits == that.fractionBits
        && isWide == that.isWide;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(most - least) + fractionBits;
  }

  /** Returns {@code 8:8}, {@code u0:16} or {@code wide 16:16}. */
  @Override
  public String toString() {
    return (isWide ? "wide " : "") + (isSigned ? "" : "u") + integerBits() + ":" + fractionBits;
  }
}
