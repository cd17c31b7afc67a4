package fixlab.fixcore.word;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;

/** A value of some format, as a whole number of its LSBs. */
public record Word(QFormat format, long units) {
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  /** Returns a wide value that has just the bits that these units need. */
  public static Word wide(BigInteger units, int fractionBits) {
    return new Word(QFormat.wide(Bounds.of(units), fractionBits), units.longValue());
  }

  /** Returns {@code units / 2^fractionBits}, exactly. */
  public static BigDecimal scaled(BigInteger units, int fractionBits) {
    int places = units.signum() == 0 ? 0 : Math.max(0, fractionBits - units.getLowestSetBit());
    return new BigDecimal(
        units.shiftLeft(places - fractionBits).multiply(FIVE.pow(places)), places);
  }

  /** Returns this value as a wide one. */
  public Word widened() {
    return wide(bigUnits(), format.fractionBits());
  }

  /** Returns its bits as an {@code int} holds them. */
  public int bits() {
    return format.toBits(units);
  }

  public BigInteger bigUnits() {
    BigInteger signed = BigInteger.valueOf(units);
    return units < 0 && !format.isSigned()
        ? signed.add(BigInteger.ONE.shiftLeft(Long.SIZE))
        : signed;
  }

  public BigDecimal toBigDecimal() {
    return scaled(bigUnits(), format.fractionBits());
  }

  public double doubleValue() {
    return (units < 0 && !format.isSigned() ? bigUnits().doubleValue() : (double) units)
        * format.lsb();
  }

  /** Returns two digits for each byte: {@code 0xfca0}. */
  public String toHexString() {
    return "0x" + HexFormat.of().toHexDigits(units, 2 * format.bytes());
  }

  /**
   * Returns the bits with their point or, if that lies outside them, with the weight of the last.
   */
  public String toBinaryString() {
    StringBuilder digits = new StringBuilder();
    for (int bit = format.width() - 1; bit >= 0; bit--) {
      digits.append(units >> bit & 1);
    }
    if (format.integerBits() < 0 || format.fractionBits() < 0) {
      return digits + " * 2^" + -format.fractionBits();
    }
    return (format.fractionBits() == 0 ? digits : digits.insert(format.integerBits(), '.'))
        .toString();
  }

  @Override
  public String toString() {
    return toBigDecimal().toPlainString();
  }
}
