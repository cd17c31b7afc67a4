package fixlab.compiler.code;

import fixlab.fixcore.Format;
import java.util.HexFormat;

/**
 * What the bits of an argument or a result stand for.
 *
 * @param format the fixed-point format; of a float, the one in whose LSBs its error is told
 * @param isFloat whether the bits are an IEEE 754 number instead
 */
public record NumberType(Format format, boolean isFloat) {
  public static NumberType of(Format format) {
    return new NumberType(format, false);
  }

  public int bytes() {
    return isFloat ? Float.BYTES : Short.BYTES;
  }

  /** Returns the value of the format's last bit. */
  public double lsb() {
    return 1.0 / (1 << format.fractionBits());
  }

  public double value(int bits) {
    return isFloat ? Float.intBitsToFloat(bits) : bits * lsb();
  }

  /** Returns bits as {@code 0xfca0}. */
  public String hex(int bits) {
    return isFloat ? "0x" + HexFormat.of().toHexDigits(bits) : format.ofBits(bits).toHexString();
  }
}
