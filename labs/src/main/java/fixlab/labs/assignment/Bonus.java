package fixlab.labs.assignment;

import fixlab.avrsim.error.Wording;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;

/**
 * Points for a right answer that is fast or small.
 *
 * @param steps the points for staying within each limit; they fall as the limits rise
 */
public record Bonus(Measure measure, NavigableMap<Integer, BigDecimal> steps) {
  /** What is limited. */
  public enum Measure {
    /** The most cycles of any call. */
    CYCLES,
    /** Bytes of code and tables. */
    FLASH;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public BigDecimal max() {
    return points(0);
  }

  public BigDecimal points(int measured) {
    Map.Entry<Integer, BigDecimal> step = steps.ceilingEntry(measured);
    return step == null ? BigDecimal.ZERO : step.getValue();
  }

  /** Returns the steps in words: {@code 4 points within 20 cycles, 2 within 24}. */
  public String rule() {
    StringJoiner rule = new StringJoiner(", ");
    steps.forEach(
        (limit, points) ->
            rule.add(
                rule.length() == 0
                    ? Points.counted(points) + " within " + amount(limit)
                    : Points.text(points) + " within " + Wording.count(limit)));
    return rule.toString();
  }

  public String amount(int measured) {
    return Wording.count(measured, measure == Measure.CYCLES ? "cycle" : "byte");
  }
}
