package fixlab.compiler.evaluate;

import ch.obermuhlner.math.big.BigDecimalMath;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * A real number: an exact fraction where it can be, and otherwise 70 digits.
 *
 * @param bottom positive, and 1 unless the number is exact
 */
record Real(BigDecimal top, BigInteger bottom, Quality quality) {
  /** Stands for no result, or for one that cannot be told. */
  static final Real NONE = new Real(BigDecimal.ZERO, BigInteger.ONE, Quality.NONE);

  static final MathContext WORKING = new MathContext(70, RoundingMode.HALF_EVEN);

  /** Rounded numbers that agree in so many digits cannot be told apart. */
  private static final int TELLING_DIGITS = 50;

  /** An angle with more digits before its point leaves too few to tell where in a turn it lies. */
  private static final int LONGEST_ANGLE = 20;

  private static final Set<RealFunction> SINES =
      EnumSet.range(RealFunction.SINE, RealFunction.TANGENT);
  private static final int MOST_EXACT_BITS = 4096;
  private static final int MOST_EXACT_PLACES = 2500;
  private static final int LARGEST_EXPONENT = 309;
  private static final int SMALLEST_EXPONENT = -100_000_000;
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  /** How well a number is known, the best first. */
  enum Quality {
    EXACT,
    /**
     * It comes from a root or another function. Two that cannot be told apart are taken to be
     * equal.
     */
    IRRATIONAL,
    /**
     * Its fraction grew too long, as a filter's state does. It may near a value and never reach it.
     */
    SHORTENED,
    /** All but zero, and of unknown sign. */
    NOISE,
    NONE
  }

  static Real of(BigDecimal number) {
    return new Real(number, BigInteger.ONE, Quality.EXACT);
  }

  static Real of(long number) {
    return of(BigDecimal.valueOf(number));
  }

  private static Real of(BigDecimal top, BigInteger bottom, Quality quality) {
    boolean isLong =
        top.unscaledValue().bitLength() + bottom.bitLength() > MOST_EXACT_BITS
            || Math.abs(top.scale()) > MOST_EXACT_PLACES;
    if (quality == Quality.NONE || (quality == Quality.EXACT && !isLong)) {
      return quality == Quality.NONE
          ? NONE
          : new Real(
              top.signum() == 0 ? BigDecimal.ZERO : top,
              top.signum() == 0 ? BigInteger.ONE : bottom,
              quality);
    }
    BigDecimal value = new Real(top, bottom, quality).decimal();
    if (value.signum() == 0 || exponent(value) < SMALLEST_EXPONENT) {
      return new Real(
          BigDecimal.ZERO, BigInteger.ONE, value.signum() == 0 ? quality : Quality.NOISE);
    }
    // An exponential may pass all doubles on its way to a small result, as in 1/(1 + exp(x)).
    return exponent(value) > (quality == Quality.IRRATIONAL ? -SMALLEST_EXPONENT : LARGEST_EXPONENT)
        ? NONE
        : new Real(value, BigInteger.ONE, quality == Quality.EXACT ? Quality.SHORTENED : quality);
  }

  static Real apply(RealFunction function, Real a, Real b) {
    if (a.quality == Quality.NONE || b.quality == Quality.NONE) {
      return NONE;
    }
    if (SINES.contains(function) && exponent(a.decimal()) > LONGEST_ANGLE) {
      return NONE;
    }
    return switch (function) {
      case SUM -> a.plus(b);
      case DIFFERENCE -> a.plus(b.negated());
      case PRODUCT, SQUARED -> a.times(b);
      case QUOTIENT -> a.times(b.reciprocal());
      case RECIPROCAL -> a.reciprocal();
      case ROOT -> a.root();
      case SAME -> a;
      case OPPOSITE -> a.negated();
      case MAGNITUDE -> a.top.signum() < 0 ? a.negated() : a;
      case LEAST -> a.compare(b).orElse(0) <= 0 ? a : b;
      case GREATEST -> a.compare(b).orElse(0) >= 0 ? a : b;
      case WHOLE_BELOW -> a.floor();
      case WHOLE_ABOVE -> a.negated().floor().negated();
      case WHOLE_NEAREST -> a.plus(twoTo(-1)).floor();
      case REMAINDER -> a.plus(a.times(b.reciprocal()).truncated().times(b).negated());
      case BITS_OF_BOTH -> a.onBits(b, BigInteger::and);
      case BITS_OF_EITHER -> a.onBits(b, BigInteger::or);
      case BITS_OF_ONE -> a.onBits(b, BigInteger::xor);
      case DOUBLED -> a.times(twoTo(b.top.intValue()));
      case HALVED -> a.times(twoTo(-b.top.intValue()));
      case SINE_OF_DEGREES -> a.sineOfDegrees();
      case COSINE_OF_DEGREES -> a.plus(of(90)).sineOfDegrees();
      default -> RealFunctions.apply(function, a, b);
    };
  }

  static Real apply(Node.Apply node, Real a, Real b) {
    RealFunction function = node.operation().meaning();
    int places = node.format().fractionBits();
    Real value =
        function.isOnBits()
            ? apply(function, a.times(twoTo(places)), b.times(twoTo(places))).times(twoTo(-places))
            : apply(function, a, b);
    if (!node.wraps()) {
      return value;
    }
    int whole = node.format().integerBits();
    Real turns =
        value.times(twoTo(-whole)).plus(node.format().isSigned() ? twoTo(-1) : of(0)).floor();
    return value.plus(turns.times(twoTo(whole)).negated());
  }

  static BigDecimal pi() {
    return BigDecimalMath.pi(WORKING);
  }

  private static Real twoTo(int exponent) {
    return of(Word.scaled(BigInteger.ONE, -exponent));
  }

  Optional<BigDecimal> toBigDecimal() {
    return quality == Quality.NONE ? Optional.empty() : Optional.of(decimal());
  }

  private Real truncated() {
    return top.signum() < 0 ? negated().floor().negated() : floor();
  }

  private Real onBits(Real other, BinaryOperator<BigInteger> logic) {
    Real one = floor();
    Real another = other.floor();
    return one.worse(another) == Quality.NONE
        ? NONE
        : of(new BigDecimal(logic.apply(one.top.toBigInteger(), another.top.toBigInteger())));
  }

  /** Returns the sign of this minus the other, if it can be told. */
  OptionalInt compare(Real other) {
    Real difference = plus(other.negated());
    return difference.quality.compareTo(Quality.NOISE) >= 0
        ? OptionalInt.empty()
        : OptionalInt.of(difference.top.signum());
  }

  /**
   * Returns this as the state of a next step, where it may near another number without being it.
   * Unless it is exact, it is moved by so many units in one of its last digits.
   */
  Real carried(int nudge) {
    return quality == Quality.IRRATIONAL || quality == Quality.SHORTENED
        ? new Real(
            top.add(BigDecimal.valueOf(nudge, WORKING.getPrecision() - 1 - exponent(top))),
            bottom,
            Quality.SHORTENED)
        : this;
  }

  double doubleValue() {
    double value = quality == Quality.NONE ? Double.NaN : decimal().doubleValue();
    return Double.isFinite(value) ? value + 0.0 : Double.NaN;
  }

  private Real plus(Real other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    Quality worse = worse(other);
    if (worse == Quality.EXACT) {
      BigInteger shared = bottom.gcd(other.bottom);
      BigInteger mine = other.bottom.divide(shared);
      BigDecimal sum =
          top.multiply(new BigDecimal(mine))
              .add(other.top.multiply(new BigDecimal(bottom.divide(shared))));
      return of(sum, bottom.multiply(mine), worse);
    }
    BigDecimal sum = decimal().add(other.decimal(), WORKING);
    if (worse == Quality.NOISE) {
      return of(sum, BigInteger.ONE, exponent(sum) < -TELLING_DIGITS ? worse : Quality.SHORTENED);
    }
    if (worse != Quality.NONE && exponent(sum) < exponent(decimal()) - TELLING_DIGITS) {
      return worse == Quality.IRRATIONAL ? of(0) : of(sum, BigInteger.ONE, Quality.NOISE);
    }
    return of(sum, BigInteger.ONE, worse);
  }

  Real negated() {
    return new Real(top.negate(), bottom, quality);
  }

  Real times(Real other) {
    Quality worse = worse(other);
    return worse != Quality.NONE && (isZero() || other.isZero())
        ? of(0)
        : of(top.multiply(other.top), bottom.multiply(other.bottom), worse);
  }

  /** Twos and fives go into the decimal, so that most fractions keep a bottom of 1. */
  private Real reciprocal() {
    if (top.signum() == 0 || quality == Quality.NOISE) {
      return NONE;
    }
    BigInteger rest = top.unscaledValue().abs();
    int twos = rest.getLowestSetBit();
    int fives = 0;
    for (rest = rest.shiftRight(twos); rest.mod(FIVE).signum() == 0; rest = rest.divide(FIVE)) {
      fives++;
    }
    BigInteger digits = bottom.multiply(FIVE.pow(twos)).shiftLeft(fives);
    return of(
        new BigDecimal(top.signum() < 0 ? digits.negate() : digits, twos + fives - top.scale()),
        rest,
        quality);
  }

  private Real root() {
    if (top.signum() <= 0 || quality == Quality.NOISE) {
      return top.signum() == 0 && quality != Quality.NOISE ? this : NONE;
    }
    Real root = of(BigDecimalMath.sqrt(decimal(), WORKING).stripTrailingZeros());
    return quality == Quality.EXACT && root.times(root).compare(this).equals(OptionalInt.of(0))
        ? root
        : irrational(root.top);
  }

  Real floor() {
    if (quality == Quality.NONE || exponent(decimal()) > LARGEST_EXPONENT) {
      return NONE;
    }
    if (exponent(decimal()) < 0) {
      return quality == Quality.NOISE ? NONE : of(top.signum() < 0 ? -1 : 0);
    }
    Real nearest = of(top.divide(new BigDecimal(bottom), 0, RoundingMode.HALF_EVEN));
    OptionalInt side = compare(nearest);
    return side.isEmpty() ? NONE : nearest.plus(of(side.getAsInt() < 0 ? -1 : 0));
  }

  /** Folding in degrees is exact, so a multiple of 180 gives 0. */
  private Real sineOfDegrees() {
    BigDecimal halfTurns = decimal().divide(BigDecimal.valueOf(180), WORKING);
    BigInteger nearest =
        exponent(halfTurns) < 0
            ? BigInteger.ZERO
            : halfTurns.setScale(0, RoundingMode.HALF_EVEN).toBigInteger();
    Real rest = plus(of(new BigDecimal(nearest.multiply(BigInteger.valueOf(-180)))));
    Real perDegree = irrational(pi()).times(of(180).reciprocal());
    Real sine = apply(RealFunction.SINE, rest.times(perDegree), rest);
    return nearest.testBit(0) ? sine.negated() : sine;
  }

  Real irrational(BigDecimal result) {
    boolean staysNoise = quality == Quality.NOISE && exponent(result) < -TELLING_DIGITS;
    return of(
        result,
        BigInteger.ONE,
        staysNoise
            ? quality
            : quality.compareTo(Quality.IRRATIONAL) > 0 ? Quality.SHORTENED : Quality.IRRATIONAL);
  }

  boolean isZero() {
    return top.signum() == 0 && quality == Quality.EXACT;
  }

  private Quality worse(Real other) {
    return quality.compareTo(other.quality) >= 0 ? quality : other.quality;
  }

  BigDecimal decimal() {
    return bottom.equals(BigInteger.ONE)
        ? top.round(WORKING)
        : top.divide(new BigDecimal(bottom), WORKING);
  }

  /** Returns how many digits stand before the point; it is negative below a tenth. */
  private static int exponent(BigDecimal number) {
    return number.signum() == 0 ? SMALLEST_EXPONENT : number.precision() - number.scale();
  }
}
