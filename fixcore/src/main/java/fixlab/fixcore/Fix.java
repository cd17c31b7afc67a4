package fixlab.fixcore;

import fixlab.fixcore.internal.Maths;
import fixlab.fixcore.internal.Sines;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An immutable 16-bit fixed-point value: {@code Fix88.of(1.5).multiply(Fix88.of(-2.25))}.
 *
 * <p>The methods have the names that Groovy's operators call. Each gives the same bits as its AVR
 * routine. Where a {@link Mode} can change the result, a second form of the method takes one.
 *
 * @param <T> the value's own class, since formats never mix
 */
public abstract sealed class Fix<T extends Fix<T>> implements Comparable<T> permits Fix88, Fix412 {
  private final short bits;

  Fix(int bits) {
    if (bits < Short.MIN_VALUE || bits > 0xffff) {
      throw new IllegalArgumentException(
          bits + " is more than 16 bits; give -32768 to 32767, or 0x0000 to 0xffff");
    }
    this.bits = (short) bits;
  }

  abstract T withBits(int bits);

  /** Returns the format. */
  public abstract Format format();

  /** Returns the raw integer, sign-extended: the value times 2^fractionBits. */
  public final int bits() {
    return bits;
  }

  /** Returns the sum; wraps on overflow. */
  public final T plus(T other) {
    return plus(other, Mode.DEFAULT);
  }

  /** Returns the sum in this mode. */
  public final T plus(T other, Mode mode) {
    return result(maths(mode).add(bits, bitsOf(other)));
  }

  /** Returns the difference; wraps on overflow. */
  public final T minus(T other) {
    return minus(other, Mode.DEFAULT);
  }

  /** Returns the difference in this mode. */
  public final T minus(T other, Mode mode) {
    return result(maths(mode).subtract(bits, bitsOf(other)));
  }

  /** Returns the product, rounded toward negative infinity; wraps on overflow. */
  public final T multiply(T other) {
    return multiply(other, Mode.DEFAULT);
  }

  /** Returns the product in this mode. */
  public final T multiply(T other, Mode mode) {
    return result(maths(mode).multiply(bits, bitsOf(other)));
  }

  /**
   * Returns the quotient, rounded toward zero; wraps on overflow. Division by zero gives the
   * largest or smallest value by this value's sign, and 0/0 gives 0.
   */
  public final T div(T other) {
    return div(other, Mode.DEFAULT);
  }

  /** Returns the quotient in this mode. */
  public final T div(T other, Mode mode) {
    return result(maths(mode).divide(bits, bitsOf(other)));
  }

  /** Returns the negation; the smallest value wraps to itself. */
  public final T negative() {
    return negative(Mode.DEFAULT);
  }

  /** Returns the negation in this mode. */
  public final T negative(Mode mode) {
    return result(maths(mode).negate(bits));
  }

  /** Returns this value, as unary plus does. */
  public final T positive() {
    return withBits(bits);
  }

  /** Returns the magnitude; the smallest value wraps to itself. */
  public final T abs() {
    return abs(Mode.DEFAULT);
  }

  /** Returns the magnitude in this mode. */
  public final T abs(Mode mode) {
    return result(maths(mode).abs(bits));
  }

  /**
   * Returns the result of {@code exponent - 1} multiplies, left to right, or 1 for exponent 0.
   *
   * @throws IllegalArgumentException if the exponent is negative
   */
  public final T power(int exponent) {
    return power(exponent, Mode.DEFAULT);
  }

  /** Returns the power, with each multiply in this mode. */
  public final T power(int exponent, Mode mode) {
    return result(maths(mode).power(bits, exponent));
  }

  /**
   * Returns this value times 2^count; wraps on overflow.
   *
   * @throws IllegalArgumentException unless the count is 0 to 15
   */
  public final T leftShift(int count) {
    return leftShift(count, Mode.DEFAULT);
  }

  /** Returns this value times 2^count in this mode. */
  public final T leftShift(int count, Mode mode) {
    return result(maths(mode).shiftLeft(bits, shiftCount(count)));
  }

  /**
   * Returns this value over 2^count, rounded toward negative infinity.
   *
   * @throws IllegalArgumentException unless the count is 0 to 15
   */
  public final T rightShift(int count) {
    return result(maths(Mode.DEFAULT).shiftRight(bits, shiftCount(count)));
  }

  /** Returns the smaller value. */
  public final T min(T other) {
    return result(maths(Mode.DEFAULT).min(bits, bitsOf(other)));
  }

  /** Returns the larger value. */
  public final T max(T other) {
    return result(maths(Mode.DEFAULT).max(bits, bitsOf(other)));
  }

  /** Returns the largest whole number that is not above this value. */
  public final T floor() {
    return result(maths(Mode.DEFAULT).floor(bits));
  }

  /** Returns the square root, rounded down; 0 for a negative value. */
  public final T sqrt() {
    return sqrt(Mode.DEFAULT);
  }

  /** Returns the square root in this mode. */
  public final T sqrt(Mode mode) {
    return result(maths(mode).sqrt(bits));
  }

  /** Returns the sine of this angle in radians, within one LSB. */
  public final T sin() {
    return result(Sines.sin(format().fractionBits(), bits));
  }

  /** Returns the cosine of this angle in radians, within one LSB. */
  public final T cos() {
    return result(Sines.cos(format().fractionBits(), bits));
  }

  /** Returns this value in 8:8, rounded toward negative infinity as a right shift does. */
  public final Fix88 toFix88() {
    return toFix88(Mode.DEFAULT);
  }

  /** Returns this value in 8:8, rounded in this mode. */
  public final Fix88 toFix88(Mode mode) {
    return Fix88.ofBits(Outcome.bits(maths(mode).convert(bits, Format.FIX88.fractionBits())));
  }

  /** Returns this value in 4:12; wraps on overflow. */
  public final Fix412 toFix412() {
    return toFix412(Mode.DEFAULT);
  }

  /** Returns this value in 4:12, overflowing in this mode. */
  public final Fix412 toFix412(Mode mode) {
    return Fix412.ofBits(Outcome.bits(maths(mode).convert(bits, Format.FIX412.fractionBits())));
  }

  /** Returns the value, exactly. */
  public final double doubleValue() {
    return (double) bits / (1 << format().fractionBits());
  }

  /** Returns the value, exactly, with no trailing zeros after the point. */
  public final BigDecimal toBigDecimal() {
    return new BigDecimal(doubleValue());
  }

  /** Returns the value in full, in plain digits: {@code -3.375}, {@code 0.000244140625}. */
  @Override
  public final String toString() {
    return toBigDecimal().toPlainString();
  }

  /** Returns the bits in hexadecimal: {@code 0xfca0}. */
  public final String toHexString() {
    return word().toHexString();
  }

  /** Returns the bits with their point: {@code 11111100.10100000}. */
  public final String toBinaryString() {
    return word().toBinaryString();
  }

  @Override
  public final int compareTo(T other) {
    return Integer.compare(bits, bitsOf(other));
  }

  /** Returns whether the other is a value of the same format with the same bits. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Fix<?> that && format() == that.format() && bits == that.bits;
  }

  @Override
  public final int hashCode() {
    return (format().fractionBits() << Short.SIZE) + bits;
  }

  final Word word() {
    return format().quantiser(Mode.DEFAULT).format().word(bits);
  }

  final T result(int outcome) {
    return withBits(Outcome.bits(outcome));
  }

  private Maths maths(Mode mode) {
    return new Maths(
        format().fractionBits(),
        mode.rounding() != Rounding.TRUNCATE,
        mode.rounding() == Rounding.EVEN,
        mode.overflow() == Overflow.SATURATE);
  }

  /** Generics keep the formats apart in Java, but not in Groovy or behind a raw type. */
  private int bitsOf(Fix<?> other) {
    if (other.format() != format()) {
      throw new IllegalArgumentException(
          "cannot mix %s and %s values; convert one with toFix88() or toFix412()"
              .formatted(format(), other.format()));
    }
    return other.bits;
  }

  private static int shiftCount(int count) {
    if (count < 0 || count >= Short.SIZE) {
      throw new IllegalArgumentException("cannot shift by " + count + "; a count is 0 to 15");
    }
    return count;
  }
}
