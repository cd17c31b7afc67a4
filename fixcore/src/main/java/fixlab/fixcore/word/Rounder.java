package fixlab.fixcore.word;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A rule for the bits below the last place. */
public enum Rounder {
  DOWN,
  UP,
  TOWARD_ZERO,
  /** To the nearest value; a tie goes toward positive infinity. */
  HALF_UP,
  HALF_EVEN;

  /** Returns the rule that truncates, or that rounds to nearest with either kind of tie. */
  public static Rounder of(boolean nearest, boolean even) {
    return even ? HALF_EVEN : nearest ? HALF_UP : DOWN;
  }

  /**
   * Returns the rule for quotients and numbers, which truncate toward zero where others go down.
   */
  public Rounder ofQuotients() {
    return this == DOWN ? TOWARD_ZERO : this;
  }

  public boolean isNearest() {
    return this == HALF_UP || this == HALF_EVEN;
  }

  /**
   * Returns 1 if a number is rounded up, and else 0.
   *
   * @param floor the number, rounded down
   * @param fraction what that left out, in units of 2^-64
   */
  public int increment(long floor, boolean isNegative, long fraction) {
    boolean goesUp =
        switch (this) {
          case DOWN -> false;
          case UP -> fraction != 0;
          case TOWARD_ZERO -> fraction != 0 && isNegative;
          case HALF_UP -> fraction < 0;
          case HALF_EVEN -> fraction < 0 && (fraction != Long.MIN_VALUE || (floor & 1) != 0);
        };
    return goesUp ? 1 : 0;
  }

  /** Returns a number as a whole one. */
  public BigInteger round(BigDecimal number) {
    BigDecimal floor = number.setScale(0, RoundingMode.FLOOR);
    BigDecimal rest = number.subtract(floor);
    int quarters = rest.signum() == 0 ? 0 : 2 + rest.add(rest).subtract(BigDecimal.ONE).signum();
    int increment =
        increment(floor.longValue(), number.signum() < 0, (long) quarters << (Long.SIZE - 2));
    return floor.toBigInteger().add(BigInteger.valueOf(increment));
  }

  /**
   * Returns the bounds of numbers once so many bits are dropped; a negative count appends zeros.
   */
  public Bounds drop(Bounds numbers, int count) {
    return count <= 0 || this == DOWN
        ? numbers.shift(-count)
        : numbers.map(end -> round(Word.scaled(end, count)));
  }
}
