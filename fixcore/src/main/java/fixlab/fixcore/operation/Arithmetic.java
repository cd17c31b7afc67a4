package fixlab.fixcore.operation;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.internal.Maths;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Quantiser;
import fixlab.fixcore.word.Rounder;
import java.math.BigDecimal;

/** A format with a mode: all that decides an operation's bits. It also turns numbers into bits. */
public record Arithmetic(QFormat format, Mode mode) {
  /** 8:8, truncating and wrapping. Every number and function of 4:12 is good in it too. */
  public static final Arithmetic DEFAULT = new Arithmetic(QFormat.FIX88, Mode.DEFAULT);

  public Arithmetic(Format format, Mode mode) {
    this(Boxes.format(format), mode);
  }

  public Arithmetic with(QFormat other) {
    return new Arithmetic(other, mode);
  }

  public Quantiser quantiser() {
    return new Quantiser(format, rounder());
  }

  /**
   * Returns the bits of a number.
   *
   * @throws ArithmeticException if it does not fit after rounding, whatever the mode
   */
  public int toBits(BigDecimal number) {
    return quantiser().toBits(number);
  }

  /** Returns the bits of a double, as {@link #toBits(BigDecimal)} does for its exact value. */
  public int toBits(double number) {
    return quantiser().toBits(number);
  }

  /** Returns what rounds a 32-bit sum of products, as a multiply rounds one product. */
  public JavaTwin narrowing() {
    return maths().narrowing();
  }

  public Rounder rounder() {
    return Rounder.of(isNearest(), mode.rounding() == Rounding.EVEN);
  }

  public boolean isNearest() {
    return mode.rounding() != Rounding.TRUNCATE;
  }

  public boolean saturates() {
    return mode.overflow() == Overflow.SATURATE;
  }

  Maths maths() {
    return new Maths(
        format.fractionBits(), isNearest(), mode.rounding() == Rounding.EVEN, saturates());
  }
}
