package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import java.util.List;

/**
 * What the user has asked of an axis.
 *
 * @param label empty for the usual one
 * @param limits the lower and the upper end; none for those of the data
 */
public record AxisStyle(String label, boolean isLog, List<Double> limits) {
  public static final AxisStyle USUAL = new AxisStyle("", false, List.of());

  /** Refuses limits that span nothing. */
  public AxisStyle {
    if (!limits.isEmpty() && (limits.size() != 2 || limits.get(0) >= limits.get(1))) {
      throw new BadInputException("an axis' limits are two numbers, the lower first, as [-60, 0]");
    }
    if (isLog && !limits.isEmpty() && limits.get(0) <= 0) {
      throw new BadInputException("the limits of a log axis must lie above 0");
    }
  }

  /** Returns this style with limits, unless it has some. */
  public AxisStyle orWithin(double low, double high) {
    return limits.isEmpty() && !isLog ? new AxisStyle(label, false, List.of(low, high)) : this;
  }

  Scale apply(Scale data) {
    if (!limits.isEmpty()) {
      Scale asked = Scale.of(limits.stream().mapToDouble(limit -> limit));
      return new Scale(
          asked.low(), asked.high(), asked.whole() && data.whole(), asked.low(), isLog);
    }
    return isLog ? data.logarithmic() : data;
  }
}
