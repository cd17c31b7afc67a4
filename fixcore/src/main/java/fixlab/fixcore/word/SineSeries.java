package fixlab.fixcore.word;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The sine or cosine between any formats. The angle becomes a fraction of a turn, which wraps by
 * itself, and is folded to u in -1..1; then sin(u pi/2) is Taylor's series, by Horner's rule. Six
 * guard bits keep all that within half an LSB, and rounding adds the other half.
 */
public final class SineSeries {
  /** The most fraction bits of a result: more would not fit the AVR's registers. */
  public static final int MOST_FRACTION_BITS = 32;

  private static final MathContext DIGITS = new MathContext(160);
  private static final int GUARD_BITS = 6;
  private static final BigDecimal QUARTER_TURN = quarterTurn();

  private final int bytes;
  private final int angleDropped;
  private final BigInteger perRadian;
  private final boolean isCosine;
  private final List<BigInteger> coefficients = new ArrayList<>();

  public SineSeries(boolean isCosine, QFormat angle, QFormat result) {
    this.isCosine = isCosine;
    int wanted = Math.max(0, result.fractionBits());
    bytes = Math.floorDiv(wanted + GUARD_BITS + 2 + Byte.SIZE - 1, Byte.SIZE);
    // The factor's rounding, times the largest angle, stays below the last bit of the turn.
    int spare = Math.max(0, angle.integerBits());
    angleDropped = angle.fractionBits() + spare;
    perRadian =
        Rounder.HALF_UP.round(
            Word.scaled(BigInteger.ONE, -fractionBits() - spare).divide(QUARTER_TURN, DIGITS));
    BigDecimal term = QUARTER_TURN;
    for (int power = 1;
        term.abs().compareTo(Word.scaled(BigInteger.ONE, wanted + 3)) > 0;
        power += 2) {
      coefficients.add(
          0, Rounder.HALF_UP.round(term.multiply(Word.scaled(BigInteger.ONE, -fractionBits()))));
      term =
          term.multiply(QUARTER_TURN.pow(2))
              .divide(BigDecimal.valueOf(-(power + 1L) * (power + 2)), DIGITS);
    }
  }

  /** Returns how many fraction bits {@link #of} gives. */
  public int fractionBits() {
    return Byte.SIZE * bytes - 2;
  }

  /** Returns the sine or cosine of an angle in its format's units. */
  public <V> V of(V angle, Integers<V> maths) {
    int places = fractionBits();
    V quarter = maths.of(BigInteger.ONE.shiftLeft(places));
    V turn = maths.times(angle, maths.of(perRadian), angleDropped);
    V u =
        maths.minus(
            quarter, maths.abs(maths.wrap(isCosine ? turn : maths.minus(turn, quarter), bytes)));
    V square = maths.wrap(maths.times(u, u, places), bytes);
    V sum = maths.of(coefficients.get(0));
    for (BigInteger coefficient : coefficients.subList(1, coefficients.size())) {
      sum = maths.wrap(maths.plus(maths.times(sum, square, places), maths.of(coefficient)), bytes);
    }
    return maths.wrap(maths.times(sum, u, places), bytes);
  }

  /**
   * Half of pi, by Euler's series 1 + 1/3 + (1 2)/(3 5) + ..., which gains a bit with each term.
   */
  private static BigDecimal quarterTurn() {
    BigDecimal sum = BigDecimal.ZERO;
    for (int n = 4 * DIGITS.getPrecision(); n > 0; n--) {
      sum =
          sum.multiply(BigDecimal.valueOf(n))
              .divide(BigDecimal.valueOf(2L * n + 1), DIGITS)
              .add(BigDecimal.ONE);
    }
    return sum;
  }
}
