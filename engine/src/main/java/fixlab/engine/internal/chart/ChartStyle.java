package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import java.util.List;

/**
 * What the user has asked of a chart.
 *
 * @param across for each panel that has the first one's x
 * @param up for the first panel
 * @param upLabels for the panels in turn
 * @param size the width and the height in pixels; none for the usual
 */
public record ChartStyle(AxisStyle across, AxisStyle up, List<String> upLabels, List<Double> size) {
  public static final ChartStyle USUAL =
      new ChartStyle(AxisStyle.USUAL, AxisStyle.USUAL, List.of(), List.of());

  private static final int LEAST = 200;
  private static final int MOST = 3000;

  /** Refuses a size that cannot be drawn. */
  public ChartStyle {
    if (!size.isEmpty()
        && (size.size() != 2 || size.stream().anyMatch(side -> side < LEAST || side > MOST))) {
      throw new BadInputException(
          "size is a width and a height of %s to %s pixels, as [600, 300]"
              .formatted(LEAST, Wording.count(MOST)));
    }
  }

  /** Returns this style with limits for the first panel, unless it has some. */
  public ChartStyle orUpWithin(double low, double high) {
    return new ChartStyle(across, up.orWithin(low, high), upLabels, size);
  }

  AxisStyle up(int panel) {
    AxisStyle own = panel == 0 ? up : AxisStyle.USUAL;
    return new AxisStyle(
        panel < upLabels.size() ? upLabels.get(panel) : "", own.isLog(), own.limits());
  }
}
