package fixlab.fixcore;

import fixlab.fixcore.internal.Cordic;
import fixlab.fixcore.internal.NewtonRaphson;
import fixlab.fixcore.internal.Sines;
import java.math.BigDecimal;

/**
 * A value in 8:8 format: {@code Fix88.of(1.5).multiply(Fix88.of(-2.25))} is -3.375.
 *
 * <p>The range is -128 to 127.99609375, in steps of 1/256. The static methods from {@link #int2fix}
 * on bear the names of Cornell ECE 476's page on fixed-point maths, and are meant for static
 * import.
 */
public final class Fix88 extends Fix<Fix88> {
  /** The smallest value, -128. */
  public static final Fix88 MIN_VALUE = new Fix88(Short.MIN_VALUE);

  /** The largest value, 127.99609375. */
  public static final Fix88 MAX_VALUE = new Fix88(Short.MAX_VALUE);

  private Fix88(int bits) {
    super(bits);
  }

  /**
   * Returns the number, rounded toward zero.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static Fix88 of(double number) {
    return of(number, Mode.DEFAULT);
  }

  /** Returns the number, rounded in this mode. One that does not fit is an error in every mode. */
  public static Fix88 of(double number, Mode mode) {
    return new Fix88(Format.FIX88.quantiser(mode).toBits(number));
  }

  /**
   * Returns the number, rounded toward zero.
   *
   * @throws ArithmeticException if it does not fit
   */
  public static Fix88 of(BigDecimal number) {
    return of(number, Mode.DEFAULT);
  }

  /** Returns the number, rounded in this mode. One that does not fit is an error in every mode. */
  public static Fix88 of(BigDecimal number, Mode mode) {
    return new Fix88(Format.FIX88.quantiser(mode).toBits(number));
  }

  /**
   * Returns the value with these bits, given signed or unsigned: {@code 0xff80} is -0.5.
   *
   * @throws IllegalArgumentException if they are more than 16 bits
   */
  public static Fix88 ofBits(int bits) {
    return new Fix88(bits);
  }

  /**
   * Reads a decimal number, rounded toward zero, or raw bits such as {@code 0xff80}.
   *
   * @throws NumberFormatException if the text is neither, or longer than 1,000 characters
   * @throws ArithmeticException if the number does not fit
   */
  public static Fix88 parse(String text) {
    return new Fix88(Format.FIX88.quantiser(Mode.DEFAULT).parse(text));
  }

  @Override
  public Format format() {
    return Format.FIX88;
  }

  @Override
  Fix88 withBits(int bits) {
    return new Fix88(bits);
  }

  /** Returns the sine of this angle in degrees, within one LSB. */
  public Fix88 sind() {
    return result(Sines.sind(bits()));
  }

  /** Returns the cosine of this angle in degrees, within one LSB. */
  public Fix88 cosd() {
    return result(Sines.cosd(bits()));
  }

  /** Returns the whole number, as {@link #of(double)} does. */
  public static Fix88 int2fix(int number) {
    return of(number);
  }

  /** Returns the integer part, rounded toward negative infinity. */
  public static int fix2int(Fix88 a) {
    return a.bits() >> a.format().fractionBits();
  }

  /** Returns the number, as {@link #of(double)} does. */
  public static Fix88 float2fix(double number) {
    return of(number);
  }

  /** Returns the value, exactly. */
  public static double fix2float(Fix88 a) {
    return a.doubleValue();
  }

  /** Returns {@code a.multiply(b)}. */
  public static Fix88 multfix(Fix88 a, Fix88 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.multiply(b)}. */
  public static Fix88 mult_opt(Fix88 a, Fix88 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.multiply(b)}; only on the AVR is it slow. */
  public static Fix88 multfixSlow(Fix88 a, Fix88 b) {
    return a.multiply(b);
  }

  /** Returns {@code a.div(b)}; only on the AVR is it slow. */
  public static Fix88 divfixSlow(Fix88 a, Fix88 b) {
    return a.div(b);
  }

  /** Returns {@code a.sqrt()}; only on the AVR is it slow. */
  public static Fix88 sqrtfixSlow(Fix88 a) {
    return a.sqrt();
  }

  /** Returns {@code a.sqrt()}, which the AVR finds by successive approximation. */
  public static Fix88 sqrtfix(Fix88 a) {
    return a.sqrt();
  }

  /** Returns roughly {@code 1 / d}, by one Newton-Raphson step. */
  public static Fix88 recip(Fix88 d) {
    return d.result(NewtonRaphson.reciprocal(d.bits()));
  }

  /** Returns {@code n} times {@code recip(d)}: a poor quotient when {@code d} is large. */
  public static Fix88 divfix(Fix88 n, Fix88 d) {
    return n.result(NewtonRaphson.divide(n.bits(), d.bits()));
  }

  /** Returns the CORDIC sine of -90 to 90 degrees, within 6 LSB. */
  public static Fix88 sinefix(Fix88 degrees) {
    return degrees.result(Cordic.sin(degrees.bits()));
  }

  /** Returns the CORDIC cosine of -90 to 90 degrees, within 7 LSB. */
  public static Fix88 cosfix(Fix88 degrees) {
    return degrees.result(Cordic.cos(degrees.bits()));
  }

  /** Returns {@link #sinefix} and {@link #cosfix} of the angle. */
  public static SinCos SinCos(Fix88 degrees) {
    return new SinCos(sinefix(degrees), cosfix(degrees));
  }
}
