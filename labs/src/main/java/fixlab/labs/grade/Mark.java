package fixlab.labs.grade;

import fixlab.labs.internal.submission.SafeText;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The points for one check, or for cycles or flash.
 *
 * @param isSecret whether it tells how a hidden check went
 * @param inputs how many were compared
 */
public record Mark(
    String name,
    Status status,
    BigDecimal points,
    BigDecimal max,
    boolean isSecret,
    long inputs,
    String detail) {
  private static final Pattern INPUT = Pattern.compile("(?m)^(?:failing )?input: (.+)");

  /** How it went. These names are part of the record's format. */
  public enum Status {
    /** Right on every input of the check. */
    PROVEN,
    /** Too slow to prove within the budget; right on the corners and on a sample. */
    SAMPLED,
    /** Gave a wrong result. */
    WRONG,
    /** Broke a rule, or never returned. */
    FAULT,
    /** Missing, unreadable or not buildable; for cycles and flash, not right. */
    UNJUDGED,
    /** The cycles or flash of a right answer were counted. */
    MEASURED;

    public boolean isRight() {
      return this == PROVEN || this == SAMPLED;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Cleans the detail, which may quote the student. */
  public Mark {
    detail = SafeText.message(detail);
  }

  /** Returns the input on which it went wrong or broke a rule, as the detail gives it. */
  public Optional<String> failingInput() {
    return INPUT.matcher(detail).results().map(line -> line.group(1)).reduce((first, last) -> last);
  }

  /** Returns whether nothing is left to earn or to mend. */
  public boolean passed() {
    return status.isRight() || (status == Status.MEASURED && points.compareTo(max) == 0);
  }
}
