package fixlab.fixcore;

import java.math.BigDecimal;

/**
 * A value in 4:12 format: {@code Fix412.of(1.5).multiply(Fix412.of(-2.25))} is -3.375.
 *
 * <p>The range is -8 to 7.999755859375, in steps of 1/4096. The static methods from {@link
 * #int2fix} on bear the names of Cornell ECE 476's page on fixed-point maths, and are meant for
 * static import.
 */
public final class Fix412 extends Fix<Fix412> {
  /** The smallest value, -8. */
  public static final Fix412 MIN_VALUE = new Fix412(Short.MIN_VALUE);

  /** The largest value, 7.999755859375. */
  public static final Fix412 MAX_VALUE = new Fix412(Short.MAX_VALUE);

  private Fix412(int bits) {
    super(bits);
  }

  /**
   * Returns the number, rounded toward zero.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static Fix412 of(double number) {
    return of(number, Mode.DEFAULT);
  }

  /** Returns the number, rounded in this mode. One that does not fit is an error in every mode. */
  public static Fix412 of(double number, Mode mode) {
    return new Fix412(Format.FIX412.quantiser(mode).toBits(number));
  }

  /**
   * Returns the number, rounded toward zero.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static Fix412 of(BigDecimal number) {
    return of(number, Mode.DEFAULT);
  }

  /** Returns the number, rounded in this mode. One that does not fit is an error in every mode. */
  public static Fix412 of(BigDecimal number, Mode mode) {
    return new Fix412(Format.FIX412.quantiser(mode).toBits(number));
  }

  /**
   * Returns the value with these bits, given signed or unsigned: {@code 0xf800} is -0.5.
   *
   * @throws IllegalArgumentException if they are more than 16 bits
   */
  public static Fix412 ofBits(int bits) {
    return new Fix412(bits);
  }

  /**
   * Reads a decimal number, rounded toward zero, or raw bits such as {@code 0xf800}.
   *
   * @throws NumberFormatException if the text is neither, or longer than 1,000 characters
   * @throws ArithmeticException if the number does not fit
   */
  public static Fix412 parse(String text) {
    return new Fix412(Format.FIX412.quantiser(Mode.DEFAULT).parse(text));
  }

  @Override
  public Format format() {
    return Format.FIX412;
  }

  @Override
  Fix412 withBits(int bits) {
    return new Fix412(bits);
  }

  /** Returns the whole number, as {@link #of(double)} does. */
  public static Fix412 int2fix(int number) {
    return of(number);
  }

  /** Returns the integer part, rounded toward negative infinity. */
  public static int fix2int(Fix412 a) {
    return a.bits() >> a.format().fractionBits();
  }

  /** Returns the number, as {@link #of(double)} does. */
  public static Fix412 float2fix(double number) {
    return of(number);
  }

  /** Returns the value, exactly. */
  public static double fix2float(Fix412 a) {
    return a.doubleValue();
  }

  /** Returns {@code a.multiply(b)}. */
  public static Fix412 multfix(Fix412 a, Fix412 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.multiply(b)}. */
  public static Fix412 mult_opt(Fix412 a, Fix412 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.multiply(b)}; only on the AVR is it slow. */
  public static Fix412 multfixSlow(Fix412 a, Fix412 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.div(b)}; only on the AVR is it slow. */
  public static Fix412 divfixSlow(Fix412 a, Fix412 b) {
    return a.div(b);
  }

  /** Returns {@code a.sqrt()}; only on the AVR is it slow. */
  public static Fix412 sqrtfixSlow(Fix412 a) {
    return a.sqrt();
  }
}
