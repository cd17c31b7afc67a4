package fixlab.fixcore;

import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Quantiser;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Widening;
import fixlab.fixcore.word.Word;
import fixlab.fixcore.word.WordMaths;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value of any format: {@code Fixed.of(0.5, q15).multiply(Fixed.of(-0.25, q15))}.
 *
 * <p>Operands of one format give that format, and the bits that the AVR gives; unless a {@link
 * Mode} says otherwise, the result is truncated and wraps. Operands that differ or are wide give
 * the exact result, which is wide until {@link #fix} rounds it. Past 64 bits that is an {@link
 * ArithmeticException}; so is a quotient or a root of such operands without a type for the result.
 */
public final class Fixed implements Comparable<Fixed> {
  private final Word word;

  private Fixed(Word word) {
    this.word = word;
  }

  /**
   * Returns the number, rounded toward zero.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static Fixed of(double number, FixedType type) {
    return type.isWide()
        ? of(new BigDecimal(number), type, Mode.DEFAULT)
        : new Fixed(type.format().word(new Quantiser(type.format(), Rounder.DOWN).toBits(number)));
  }

  /** Returns the number, rounded in this mode. One that does not fit is an error in every mode. */
  public static Fixed of(BigDecimal number, FixedType type, Mode mode) {
    Quantiser quantiser = new Quantiser(type.format(), mode.rounder());
    return new Fixed(
        type.isWide()
            ? Word.wide(quantiser.units(number), type.fractionBits())
            : quantiser.toWord(number));
  }

  /** Returns a {@link Fix88} or a {@link Fix412} as a value of 8:8 or 4:12. */
  public static Fixed of(Fix<?> value) {
    return new Fixed(value.word());
  }

  /**
   * Returns the value with these bits, given signed or unsigned.
   *
   * @throws IllegalArgumentException if they are more than the type has
   */
  public static Fixed ofBits(long bits, FixedType type) {
    int width = type.narrow().width();
    if (bits < -(1L << (width - 1)) || bits >= 1L << width) {
      throw new IllegalArgumentException(bits + " is more than the " + width + " bits of " + type);
    }
    return new Fixed(type.format().word(bits));
  }

  /** Returns the format. */
  public FixedType type() {
    return new FixedType(word.format());
  }

  /** Returns the raw integer, the value times 2^fractionBits. A wide one of 2^63 or more wraps. */
  public long bits() {
    return word.units();
  }

  /** Returns the sum. */
  public Fixed plus(Fixed other) {
    return plus(other, Mode.DEFAULT);
  }

  /** As {@link #plus(Fixed)}, in this mode. */
  public Fixed plus(Fixed other, Mode mode) {
    return apply(RealFunction.SUM, other.word, mode);
  }

  /** Returns the difference. */
  public Fixed minus(Fixed other) {
    return minus(other, Mode.DEFAULT);
  }

  /** As {@link #minus(Fixed)}, in this mode. */
  public Fixed minus(Fixed other, Mode mode) {
    return apply(RealFunction.DIFFERENCE, other.word, mode);
  }

  /** Returns the product, rounded down. */
  public Fixed multiply(Fixed other) {
    return multiply(other, Mode.DEFAULT);
  }

  /** As {@link #multiply(Fixed)}, in this mode. */
  public Fixed multiply(Fixed other, Mode mode) {
    return apply(RealFunction.PRODUCT, other.word, mode);
  }

  /** Returns the quotient, rounded toward zero; by zero, the largest or smallest value, or 0. */
  public Fixed div(Fixed other) {
    return div(other, Mode.DEFAULT);
  }

  /** As {@link #div(Fixed)}, in this mode. */
  public Fixed div(Fixed other, Mode mode) {
    return apply(RealFunction.QUOTIENT, other.word, mode);
  }

  /** Returns the remainder, which has this value's sign; by zero, this value. */
  public Fixed remainder(Fixed other) {
    return apply(RealFunction.REMAINDER, other.word, Mode.DEFAULT);
  }

  /** Returns the negation. */
  public Fixed negative() {
    return negative(Mode.DEFAULT);
  }

  /** As {@link #negative()}, in this mode. */
  public Fixed negative(Mode mode) {
    return apply(RealFunction.OPPOSITE, word, mode);
  }

  /** Returns the magnitude. */
  public Fixed abs() {
    return abs(Mode.DEFAULT);
  }

  /** As {@link #abs()}, in this mode. */
  public Fixed abs(Mode mode) {
    return apply(RealFunction.MAGNITUDE, word, mode);
  }

  /** Returns the square root, rounded down; 0 for a negative value. */
  public Fixed sqrt() {
    return sqrt(Mode.DEFAULT);
  }

  /** As {@link #sqrt()}, in this mode. */
  public Fixed sqrt(Mode mode) {
    return apply(RealFunction.ROOT, word, mode);
  }

  /** Returns the largest whole number that is not above this value. */
  public Fixed floor() {
    return floor(Mode.DEFAULT);
  }

  /** As {@link #floor()}, in this mode. */
  public Fixed floor(Mode mode) {
    return apply(RealFunction.WHOLE_BELOW, word, mode);
  }

  /** Returns the smallest whole number that is not below this value. */
  public Fixed ceil() {
    return ceil(Mode.DEFAULT);
  }

  /** As {@link #ceil()}, in this mode. */
  public Fixed ceil(Mode mode) {
    return apply(RealFunction.WHOLE_ABOVE, word, mode);
  }

  /** Returns the floor of this value plus a half. */
  public Fixed round() {
    return round(Mode.DEFAULT);
  }

  /** As {@link #round()}, in this mode. */
  public Fixed round(Mode mode) {
    return apply(RealFunction.WHOLE_NEAREST, word, mode);
  }

  /** Returns the smaller value. */
  public Fixed min(Fixed other) {
    return apply(RealFunction.LEAST, other.word, Mode.DEFAULT);
  }

  /** Returns the larger value. */
  public Fixed max(Fixed other) {
    return apply(RealFunction.GREATEST, other.word, Mode.DEFAULT);
  }

  /** Returns the bits that both have. */
  public Fixed and(Fixed other) {
    return apply(RealFunction.BITS_OF_BOTH, other.word, Mode.DEFAULT);
  }

  /** Returns the bits that either has. */
  public Fixed or(Fixed other) {
    return apply(RealFunction.BITS_OF_EITHER, other.word, Mode.DEFAULT);
  }

  /** Returns the bits that only one has. */
  public Fixed xor(Fixed other) {
    return apply(RealFunction.BITS_OF_ONE, other.word, Mode.DEFAULT);
  }

  /** Returns the quotient in this type, whatever the operands' are. */
  public Fixed div(Fixed other, FixedType type, Mode mode) {
    return apply(RealFunction.QUOTIENT, other.word, type.narrow(), mode);
  }

  /** Returns the square root in this type, whatever this value's is. */
  public Fixed sqrt(FixedType type, Mode mode) {
    return apply(RealFunction.ROOT, word, type.narrow(), mode);
  }

  /** Returns this value with every bit inverted. */
  public Fixed bitwiseNegate() {
    return xor(new Fixed(word.format().word(-1)));
  }

  /** Returns this value times 2^count. The count is less than the type's width. */
  public Fixed leftShift(int count) {
    return leftShift(count, Mode.DEFAULT);
  }

  /** As {@link #leftShift(int)}, in this mode. */
  public Fixed leftShift(int count, Mode mode) {
    return shift(RealFunction.DOUBLED, count, mode);
  }

  /** Returns this value over 2^count, rounded down. The count is less than the type's width. */
  public Fixed rightShift(int count) {
    return shift(RealFunction.HALVED, count, Mode.DEFAULT);
  }

  /** Returns this value as a wide one, so that operations on it are exact. */
  public Fixed wide() {
    return new Fixed(word.widened());
  }

  /** Returns this value in another type, rounded down; wraps on overflow. */
  public Fixed fix(FixedType type) {
    return fix(type, Mode.DEFAULT);
  }

  /** As {@link #fix(FixedType)}, in this mode. */
  public Fixed fix(FixedType type, Mode mode) {
    return apply(RealFunction.SAME, word, type.narrow(), mode);
  }

  /**
   * Returns the same bits in another type.
   *
   * @throws ArithmeticException if that has another width
   */
  public Fixed reinterpret(FixedType type) {
    Widening.requireSameWidth(word.format(), type.narrow());
    return new Fixed(type.format().word(word.units()));
  }

  /** Returns the value; exactly, unless it is wide and has more than 53 bits. */
  public double doubleValue() {
    return word.doubleValue();
  }

  /** Returns the value, exactly. */
  public BigDecimal toBigDecimal() {
    return word.toBigDecimal();
  }

  /** Returns the bits, two hexadecimal digits for each byte. */
  public String toHexString() {
    return word.toHexString();
  }

  /** Returns the bits with their point. */
  public String toBinaryString() {
    return word.toBinaryString();
  }

  /** Returns the value in full, in plain digits. */
  @Override
  public String toString() {
    return word.toString();
  }

  /** Compares the values, whatever their types. */
  @Override
  public int compareTo(Fixed other) {
    return toBigDecimal().compareTo(other.toBigDecimal());
  }

  /** Returns whether the other is a value of the same type with the same bits. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fixed that && word.equals(that.word);
  }

  @Override
  public int hashCode() {
    return word.hashCode();
  }

  private Fixed shift(RealFunction direction, int count, Mode mode) {
    int width = type().format().width();
    if (count < 0 || count >= width) {
      throw new IllegalArgumentException(
          "cannot shift by " + count + "; a count is 0 to " + (width - 1));
    }
    return apply(direction, Word.wide(BigInteger.valueOf(count), 0), mode);
  }

  private Fixed apply(RealFunction function, Word other, Mode mode) {
    return apply(function, other, Widening.result(function, word.format(), other.format()), mode);
  }

  private Fixed apply(RealFunction function, Word other, QFormat result, Mode mode) {
    WordMaths maths =
        new WordMaths(
            function,
            word.format(),
            other.format(),
            result,
            mode.rounder(),
            mode.overflow() == Overflow.SATURATE);
    Fixed value =
        new Fixed(new Word(result, maths.fit(maths.rounded(word.units(), other.units()))));
    return result.isWide() ? value.wide() : value;
  }
}
