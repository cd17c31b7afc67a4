package fixlab.fixcore;

import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Quantiser;

/** Where the binary point lies in 16 bits: {@code Format.FIX88.ofBits(0x0180)} is 1.5. */
public enum Format {
  /** 8 integer and 8 fraction bits: -128 to 127.99609375. */
  FIX88(8),
  /** 4 integer and 12 fraction bits: -8 to 7.999755859375. */
  FIX412(12);

  private final int fractionBits;

  Format(int fractionBits) {
    this.fractionBits = fractionBits;
  }

  /** Returns how many bits lie to the right of the point. */
  public int fractionBits() {
    return fractionBits;
  }

  /**
   * Returns the value with these bits, given signed or unsigned.
   *
   * @throws IllegalArgumentException if they are more than 16 bits
   */
  public Fix<?> ofBits(int bits) {
    return switch (this) {
      case FIX88 -> Fix88.ofBits(bits);
      case FIX412 -> Fix412.ofBits(bits);
    };
  }

  /** Returns {@code 8:8} or {@code 4:12}. */
  @Override
  public String toString() {
    return (Short.SIZE - fractionBits) + ":" + fractionBits;
  }

  Quantiser quantiser(Mode mode) {
    return new Quantiser(this == FIX88 ? QFormat.FIX88 : QFormat.FIX412, mode.rounder());
  }
}
