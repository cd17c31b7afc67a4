package fixlab.fixcore;

import java.util.Locale;

/** What becomes of the bits below the last place: {@code Mode.DEFAULT.with(Rounding.NEAREST)}. */
public enum Rounding {
  /** As C does: products and roots round down, quotients and numbers toward zero. */
  TRUNCATE,
  /** To the nearest value; a tie goes up. */
  NEAREST,
  /** To the nearest value; a tie goes to the one whose last bit is 0. */
  EVEN;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
