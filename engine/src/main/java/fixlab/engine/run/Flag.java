package fixlab.engine.run;

import fixlab.fixcore.twin.Outcome;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A warning on a row of the table. */
public enum Flag {
  OVERFLOW(Outcome.OVERFLOW, "a result does not fit"),
  DIV0(Outcome.DIV0, "division by zero"),
  DOMAIN(Outcome.DOMAIN, "an argument is outside its function's domain"),
  MISMATCH(8, "Java and the AVR differ");

  /** The number of different sets of flags. */
  public static final int SETS = 16;

  private final int bit;
  private final String meaning;

  Flag(int bit, String meaning) {
    this.bit = bit;
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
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
