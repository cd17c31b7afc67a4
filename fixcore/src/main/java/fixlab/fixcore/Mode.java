package fixlab.fixcore;

import fixlab.fixcore.word.Rounder;
import java.util.Objects;

/**
 * How an operation rounds and overflows: {@code a.multiply(b, Mode.DEFAULT.with(NEAREST))}.
 *
 * @param rounding what becomes of the bits below the last place
 * @param overflow what becomes of a result that does not fit
 */
public record Mode(Rounding rounding, Overflow overflow) {
  /** Truncates and wraps, as the usual C macros do. */
  public static final Mode DEFAULT = new Mode(Rounding.TRUNCATE, Overflow.WRAP);

  /** Makes a mode; neither part may be null. */
  public Mode {
    Objects.requireNonNull(rounding, "rounding");
    Objects.requireNonNull(overflow, "overflow");
  }

  /** Returns this mode with another rounding. */
  public Mode with(Rounding rounding) {
    return new Mode(rounding, overflow);
  }

  /** Returns this mode with another way to overflow. */
  public Mode with(Overflow overflow) {
    return new Mode(rounding, overflow);
  }

  Rounder rounder() {
    return Rounder.of(rounding != Rounding.TRUNCATE, rounding == Rounding.EVEN);
  }
}
