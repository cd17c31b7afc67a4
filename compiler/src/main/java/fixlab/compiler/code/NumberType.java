package fixlab.compiler.code;

import fixlab.fixcore.word.QFormat;
import java.util.HexFormat;

/**
 * What the bits of an argument or a result stand for.
 *
 * @param format the fixed-point format; of a float, the one in whose LSBs its error is told
 * @param isFloat whether the bits are an IEEE 754 number instead
 */
public record NumberType(QFormat format, boolean isFloat) {
  public static NumberType of(QFormat format) {
    return new NumberType(format, false);
  }

  public int bytes() {
    return isFloat ? Float.BYTES : format.bytes();
  }

  /** Returns the value of the format's last bit. */
  public double lsb() {
    return format.lsb();
  }

  public double value(int bits) {
    return isFloat ? Float.intBitsToFloat(bits) : format.value(bits);
  }

  /** Returns whether a number lies within the format's range. */
  public boolean holds(double number) {
    return number >= (double) format.least() * lsb() && number <= (double) format.most() * lsb();
  }

  /** Returns the C type that carries its bits, with stdint.h. */
  public String inC() {
    String integer = (format.isSigned() ? "int" : "uint") + format.width();
    return isFloat ? "float" : format.bytes() == 3 ? "__" + integer : integer + "_t";
  }

  /** Returns bits as {@code 0xfca0}. */
  public String hex(int bits) {
    return isFloat ? "0x" + HexFormat.of().toHexDigits(bits) : format.word(bits).toHexString();
  }
}
