package fixlab.fixcore;

import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import org.jspecify.annotations.Nullable;

/**
 * The format of a {@link Fixed}: {@code FixedType.of("Q15")}, {@code FixedType.of("u8:8")}.
 *
 * <p>It is signed or unsigned and has 8, 16, 24 or 32 bits, or it is the wide type of an exact
 * result.
 */
public final class FixedType {
  private final QFormat format;

  FixedType(QFormat format) {
    this.format =
        format.isWide()
            ? QFormat.wide(Bounds.ofBits(true, Long.SIZE), format.fractionBits())
            : format;
  }

  /**
   * Reads a name such as {@code 16:16}, {@code u0:8}, {@code Q15}, {@code uint16} or {@code
   * _Accum}.
   *
   * @throws IllegalArgumentException if it names no format
   */
  public static FixedType of(String name) {
    return new FixedType(FormatNames.parse(name));
  }

  /**
   * Returns {@code I:F} or {@code uI:F}. The sign is one of the integer bits.
   *
   * @throws IllegalArgumentException unless the bits add up to 8, 16, 24 or 32
   */
  public static FixedType of(boolean signed, int integerBits, int fractionBits) {
    return new FixedType(QFormat.of(signed, integerBits, fractionBits));
  }

  /** Returns the wide type with so many fraction bits. Each of its values has up to 64 bits. */
  public static FixedType wide(int fractionBits) {
    return new FixedType(QFormat.wide(Bounds.ZERO, fractionBits));
  }

  /** Returns whether it has negative values. */
  public boolean isSigned() {
    return format.isSigned();
  }

  /** Returns whether operations on its values are exact. */
  public boolean isWide() {
    return format.isWide();
  }

  /** Returns how many bits lie to the left of the point, any sign among them. */
  public int integerBits() {
    return format.integerBits();
  }

  /** Returns how many bits lie to the right of the point. */
  public int fractionBits() {
    return format.fractionBits();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FixedType that && format.equals(that.format);
  }

  @Override
  public int hashCode() {
    return format.hashCode();
  }

  /** Returns {@code 1:15}, {@code u8:8} or {@code wide 48:16}. */
  @Override
  public String toString() {
    return format.toString();
  }

  QFormat format() {
    return format;
  }

  /** Returns the format, for a result that must have a fixed width. */
  QFormat narrow() {
    if (isWide()) {
      throw new IllegalArgumentException(
          "expected a format of 8, 16, 24 or 32 bits, not a wide one");
    }
    return format;
  }
}
