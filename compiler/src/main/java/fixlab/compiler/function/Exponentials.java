package fixlab.compiler.function;

import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Powers and logarithms, by way of the powers of two. Each result has half an LSB added. */
final class Exponentials {
  /** The hyperbolic tangent of anything larger is 1 to more than 64 bits. */
  private static final int FLAT_BITS = 5;

  /** No power of two that fits a format has a longer exponent. */
  private static final int EXPONENT_BITS = 7;

  private final QFormat result;
  private final Kernels kernels;
  private final int places;
  private final int width;

  Exponentials(QFormat result) {
    this.result = result;
    kernels = Kernels.of(result);
    places = result.fractionBits();
    width = result.bounds().most().bitLength();
  }

  /** Returns 2 to the power of x times a positive factor. */
  Scaled power(Scaled x, double factor) {
    return power(x, factor, result.most());
  }

  /** The product's fraction goes through a kernel, and its whole part shifts that. */
  private Scaled power(Scaled given, double factor, long largest) {
    Scaled x = given.truncated(Bytes.roundUp(width + 6, given.places()));
    double first = (-1 - places) / factor;
    double last = (RealFunction.BINARY_LOGARITHM.apply((double) largest, 0) - places) / factor;
    Scaled from = Scaled.ofUnits(Math.ceil(Math.scalb(first, x.places())), x.places());
    Scaled beyond =
        Scaled.ofUnits(Math.floor(Math.scalb(last, x.places())), x.places())
            .plus(Scaled.constant(1, x.places()));
    Scaled inside = x.within(first, last);
    int fine = Bytes.roundUp(width + 3);
    Scaled scale =
        Scaled.nearest(factor, Bytes.roundUp(width + 3 + inside.wholeBits(), -x.places()));
    // With 2 added, the exponent is not negative.
    Scaled exponent = inside.times(scale).truncated(fine).plus(Scaled.constant(places + 2, 0));
    Scaled mantissa = kernels.filling(f -> StrictMath.pow(2, f), exponent.fraction(), 2, width + 1);
    Scaled shifted = mantissa.doubled(-places - 2).doubled(exponent.floor(0).within(0, width + 2));
    Scaled value =
        shifted
            .truncated(places + Byte.SIZE)
            .plus(half())
            .floor(places)
            .within(Bounds.of(0, largest));
    return x.ifBelow(
        from,
        Scaled.constant(0, places),
        x.ifBelow(beyond, value, Scaled.constant(largest, places)));
  }

  /**
   * Returns the binary logarithm times a factor: the kernel's of the mantissa, less the leading
   * zeros.
   */
  Scaled logarithm(Scaled x, double factor) {
    Scaled byBits = logarithm(x, factor, 1);
    return x.bounds().bytes() > Short.BYTES || places > Short.SIZE
        ? byBits
        : kernels.better(byBits, logarithm(x, factor, 4));
  }

  /** Normalising in longer steps is faster, and leaves more to the kernel. */
  private Scaled logarithm(Scaled x, double factor, int step) {
    Kernels.Normalised normal = new Kernels.Normalised(x.within(x.bounds().max(Bounds.ZERO)), step);
    int fine =
        Bytes.roundUp(
            Math.max(0, places) + Byte.SIZE + (x.bounds().bytes() > Integer.BYTES ? 1 : 0), places);
    Scaled whole = normal.zeros().times(Scaled.nearest(factor, fine));
    double offset = factor * normal.exponent() + result.lsb() / 2;
    double error = 0.4 * Math.scalb(1.0, -Math.max(0, places));
    DoubleUnaryOperator ofMantissa =
        m ->
            m < Math.scalb(1.0, -step)
                ? Double.NaN
                : offset + factor * RealFunction.BINARY_LOGARITHM.apply(m, 0);
    Scaled part =
        step == 1
            ? kernels.of(
                f -> ofMantissa.applyAsDouble((1 + f) / 2),
                normal.fraction(places + 5),
                fine,
                error)
            : kernels.of(ofMantissa, normal.mantissa(Short.SIZE), fine, error);
    Scaled value = part.minus(whole).floor(places).clamp(result.bounds());
    return x.ifBelow(
        Scaled.constant(1, x.places()), Scaled.constant(result.least(), places), value);
  }

  /** Returns a power. That of a negative base is 0 unless the exponent is whole. */
  Scaled power(Scaled base, Scaled exponent) {
    // A base that is not 1 is at least one unit from it, so a longer exponent changes nothing.
    Scaled limit =
        Scaled.constant(
            1, -Math.max(Math.max(0, base.places()) + EXPONENT_BITS, -exponent.places()));
    Scaled limited = exponent.max(limit.negate()).min(limit).floor(exponent.places());
    int fine = Bytes.roundUp(width + 5);
    Scaled log = log2(base.abs(), fine + Math.max(0, limited.wholeBits()));
    long largest =
        base.bounds().isSigned() ? Math.max(result.most(), -result.least()) : result.most();
    Scaled value = power(log.times(limited).truncated(fine), 1, largest);
    Scaled one = Scaled.constant(1, 0).floor(places).min(Scaled.constant(largest, places));
    List<Scaled> outcomes =
        List.of(
            value,
            value.negate(),
            Scaled.constant(0, places),
            one,
            Scaled.constant(largest, places));
    Scaled outcome = outcome(base, exponent);
    Scaled chosen = value;
    for (int i = 1; i < outcomes.size(); i++) {
      Scaled known = i == 1 && !base.bounds().isSigned() ? value : outcomes.get(i);
      chosen = known.equals(chosen) ? chosen : whole(i - 1).ifBelow(outcome, known, chosen);
    }
    return chosen;
  }

  /**
   * Returns 0 for the power of the magnitude, and 1 to 4 for its negative, 0, 1 and the largest
   * value. One byte then stands for both operands.
   */
  private static Scaled outcome(Scaled base, Scaled exponent) {
    Scaled unit = Scaled.constant(1, exponent.places());
    Scaled ofZero = exponent.ifNegative(whole(4), exponent.ifBelow(unit, whole(3), whole(2)));
    Scaled ofNegative =
        exponent.fraction().ifBelow(unit, exponent.floor(0).wrap(false, 1), whole(2));
    return base.ifNegative(
        ofNegative, base.ifBelow(Scaled.constant(1, base.places()), ofZero, whole(0)));
  }

  private static Scaled whole(int number) {
    return Scaled.constant(number, 0);
  }

  /** The mantissa is taken from 3/4 to 3/2, so that a logarithm near zero keeps all its digits. */
  private Scaled log2(Scaled x, int wanted) {
    Kernels.Normalised normal = new Kernels.Normalised(x, 1);
    // The logarithm of 0 is not used, but its table must still be read within its ends.
    Scaled mantissa = normal.mantissa(normal.width()).max(Scaled.constant(1, 1));
    Scaled threeQuarters = Scaled.constant(3, 2);
    Scaled rest =
        mantissa
            .ifBelow(threeQuarters, mantissa.doubled(1), mantissa)
            .minus(Scaled.constant(1, 0))
            .within(-0.25, 0.5);
    Scaled whole =
        mantissa
            .ifBelow(
                threeQuarters,
                Scaled.constant(normal.exponent() - 1, 0),
                Scaled.constant(normal.exponent(), 0))
            .minus(normal.zeros());
    int precision = width + 3 + Bounds.of(-places - 2L, (long) width - places).abs().bits();
    Scaled ratio =
        kernels.filling(
            z -> (z == 0 ? 1 : StrictMath.log1p(z) / z) / StrictMath.log(2),
            rest.truncated(precision + 2),
            1,
            precision);
    return ratio
        .times(rest)
        .truncated(Bytes.roundUp(wanted, ratio.places() + rest.places()))
        .plus(whole);
  }

  /** Far from zero it is flat, or beyond the format, so one kernel covers it. */
  Scaled hyperbolicTangent(Scaled x) {
    Scaled limit =
        Scaled.constant(
            1, -Math.max(width - places < 0 ? width - places + 1 : FLAT_BITS, -x.places()));
    Scaled near = x.max(limit.negate()).min(limit).truncated(Math.min(x.places(), places + 4));
    return kernels.of(
        StrictMath::tanh,
        near,
        places,
        (Kernels.WITHIN_ONE - 0x1p-4) * result.lsb(),
        result.bounds());
  }

  private Scaled half() {
    return Scaled.constant(1, places + 1);
  }
}
