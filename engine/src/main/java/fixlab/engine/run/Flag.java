package fixlab.engine.run;

import fixlab.fixcore.twin.Outcome;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A warning on a row of the table. */
public enum Flag {
  OVERFLOW(Outcome.OVERFLOW),
  DIV0(Outcome.DIV0),
  DOMAIN(Outcome.DOMAIN),
  /** Java and the AVR gave different bits. */
  MISMATCH(8);

  /** The number of different sets of flags. */
  public static final int SETS = 16;

  private final int bit;

  Flag(int bit) {
    this.bit = bit;
  }

  /** Returns a set of flags as the table shows it. */
  public static String describe(int flags) {
    return Arrays.stream(values())
        .filter(flag -> flag.isIn(flags))
        .map(Flag::toString)
        .collect(Collectors.joining(" "));
  }

  boolean isIn(int flags) {
    return (flags & bit) != 0;
  }

  int when(boolean raised) {
    return raised ? bit : 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
