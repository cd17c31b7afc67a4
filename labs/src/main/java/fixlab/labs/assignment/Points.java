package fixlab.labs.assignment;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/** Points are exact decimals, so that totals do not depend on the order of adding. */
public final class Points {
  private Points() {}

  public static <T> BigDecimal sum(List<T> items, Function<T, BigDecimal> points) {
    return items.stream().map(points).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns plain digits, with no needless zeros. */
  public static String text(BigDecimal points) {
    return points.stripTrailingZeros().toPlainString();
  }

  /** Returns "1 point" or "2.5 points". */
  public static String counted(BigDecimal points) {
    return text(points) + (points.compareTo(BigDecimal.ONE) == 0 ? " point" : " points");
  }

  /** Returns "3 of 4". */
  public static String of(BigDecimal points, BigDecimal max) {
    return text(points) + " of " + text(max);
  }
}
