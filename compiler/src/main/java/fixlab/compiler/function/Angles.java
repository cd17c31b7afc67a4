package fixlab.compiler.function;

import ch.obermuhlner.math.big.BigDecimalMath;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** The circular functions and their inverses. Each result is good once it is rounded down. */
final class Angles {
  private static final MathContext DIGITS = new MathContext(160);

  /** Below this, 1/z less the cotangent is better told by its series. */
  private static final double SMALL_ANGLE = 0.01;

  private final QFormat result;
  private final Kernels kernels;
  private final int places;

  /** The places of a result whose last bit is worth at most 1, and a byte more. */
  private final int guarded;

  private final int wholeBits;
  private final Scaled half;

  Angles(QFormat result) {
    this.result = result;
    kernels = Kernels.of(result);
    places = Math.max(0, result.fractionBits());
    guarded = Bytes.roundUp(places + Byte.SIZE, result.fractionBits());
    wholeBits = result.bounds().most().bitLength() - result.fractionBits();
    half = Scaled.constant(1, result.fractionBits() + 1);
  }

  /**
   * The angle becomes a fraction of a turn, which wraps by itself; the kernel finds the symmetries.
   */
  Scaled sine(Scaled x, boolean isCosine) {
    Scaled turns = phase(x, 2, places + 7, isCosine ? 0 : -0.25);
    return kernels.of(
        t -> StrictMath.cos(2 * Math.PI * t), turns, result.fractionBits(), 0.85 * result.lsb());
  }

  /**
   * At a distance d from a pole it is 1/d, and a smooth rest. The phase must tell d to the last bit
   * of that.
   */
  Scaled tangent(Scaled x) {
    int whole = Math.max(0, wholeBits);
    int last = result.fractionBits();
    Scaled fromPole = phase(x, 1, last + 2 * whole + 7, -0.5);
    Scaled distance = fromPole.abs();
    Kernels.Normalised normal = new Kernels.Normalised(distance, 1);
    Scaled zeros = normal.zeros().min(Scaled.constant(whole + 3, 0));
    Scaled steep =
        kernels.over(1 / Math.PI, normal, last + whole + 3).doubled(zeros).truncated(guarded);
    Scaled rest =
        kernels.of(
            d -> belowReciprocal(Math.PI * d),
            distance.truncated(Bytes.roundUp(places + 5)),
            guarded,
            Math.scalb(1.0, -places - 3));
    Scaled size =
        steep
            .minus(rest)
            .plus(half)
            .floor(result.fractionBits())
            .min(Scaled.constant(1, -wholeBits));
    return fromPole.ifNegative(size, size.negate());
  }

  private static double belowReciprocal(double z) {
    double square = z * z;
    return z < SMALL_ANGLE
        ? z * (1.0 / 3 + square * (1.0 / 45 + square * 2 / 945))
        : 1 / z - 1 / StrictMath.tan(z);
  }

  /** Returns an angle plus an offset in periods of so many half turns, from -1/2 to 1/2. */
  private static Scaled phase(Scaled x, int halfTurns, int precision, double offset) {
    int kept = Bytes.roundUp(precision);
    // The factor's rounding, times the largest angle, stays below that precision.
    int fine = Bytes.roundUp(precision + x.wholeBits(), -x.places());
    BigDecimal period = BigDecimalMath.pi(DIGITS).multiply(BigDecimal.valueOf(halfTurns));
    BigInteger factor =
        Rounder.HALF_UP.round(Word.scaled(BigInteger.ONE, -fine).divide(period, DIGITS));
    // Whole periods for each unit of x make no difference.
    Scaled perUnit = Scaled.constant(factor, fine).wrap(false, fine + x.places());
    return x.times(perUnit)
        .floor(kept)
        .plus(Scaled.nearest(offset, 2))
        .floor(kept)
        .wrap(true, kept);
  }

  /** The arccosine of 1 - t is the root of t times a smooth function. */
  Scaled arcsine(Scaled x, boolean isCosine) {
    Scaled one = Scaled.constant(1, 0);
    Scaled below = one.minus(x.abs().min(one));
    Scaled factor =
        kernels.filling(
            t -> t == 0 ? Math.sqrt(2) : 2 * StrictMath.asin(Math.sqrt(t / 2)) / Math.sqrt(t),
            below.truncated(Bytes.roundUp(places + 4)),
            1,
            places + 3);
    Scaled angle =
        factor.times(kernels.root(below, places + 3, Bytes.roundUp(places + 5))).floor(guarded);
    if (isCosine) {
      return x.ifNegative(turned(2).minus(angle), angle).plus(half);
    }
    Scaled size = turned(1).plus(half).minus(angle).floor(result.fractionBits());
    return x.ifNegative(size.negate(), size);
  }

  /**
   * Returns the angle of a point: that of the smaller coordinate over the larger, mirrored into its
   * octant.
   */
  Scaled angle(Scaled y, Scaled x) {
    Scaled up = magnitude(y);
    Scaled across = magnitude(x);
    int aligned = Math.max(up.places(), across.places());
    Kernels.Normalised larger = new Kernels.Normalised(up.max(across).floor(aligned), 1);
    Scaled smaller =
        up.plus(across)
            .minus(larger.value())
            .within(up.floor(aligned).bounds().min(across.floor(aligned).bounds()));
    // A ratio beyond the format's range is clamped anyway, so the reciprocal need not serve it.
    int size = Math.min(0, wholeBits + 1);
    Scaled product =
        Kernels.product(
            kernels.over(1, larger, places + 3 + size),
            larger.alike(smaller, places + 6),
            places + 6);
    Scaled ratio = product.truncated(Bytes.roundUp(places + 5, product.places())).within(0, 1.125);
    Scaled small = size < 0 ? ratio.min(Scaled.constant(1, -size)) : ratio;
    double offset = result.lsb() / 2;
    Scaled angle =
        kernels.of(r -> StrictMath.atan(r) + offset, small, guarded, Math.scalb(0.2, -places));
    Scaled twice = half.doubled(1);
    angle = across.ifBelow(up, turned(1).plus(twice).minus(angle), angle);
    angle = x.ifNegative(turned(2).plus(twice).minus(angle), angle).floor(result.fractionBits());
    return y.ifNegative(angle.negate(), angle);
  }

  /** A constant keeps only the bits that bear on an angle. */
  private Scaled magnitude(Scaled x) {
    return x.isConstant() ? x.abs().truncated(places + Byte.SIZE + 2 - x.wholeBits()) : x.abs();
  }

  /** The squares are exact, so they cannot overflow. */
  Scaled hypotenuse(Scaled a, Scaled b) {
    Scaled square = squared(a).plus(squared(b));
    int bits =
        Math.min(wholeBits, Math.floorDiv(square.wholeBits() + 1, 2)) + result.fractionBits();
    return kernels.root(square, Math.max(1, bits), result.fractionBits() + Byte.SIZE).plus(half);
  }

  private Scaled squared(Scaled x) {
    Scaled cut = x.truncated(Bytes.roundUp(result.fractionBits() + 5, x.places()));
    Scaled kept =
        cut.wholeBits() > wholeBits + Byte.SIZE
            ? cut.abs().min(Scaled.constant(1, -wholeBits - 1))
            : cut;
    return kept.times(kept);
  }

  private Scaled turned(int quarters) {
    return Scaled.nearest(quarters * Math.PI / 2, guarded);
  }
}
