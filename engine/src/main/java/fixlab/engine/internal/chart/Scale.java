package fixlab.engine.internal.chart;

import fixlab.avrsim.error.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The range of an axis, and round numbers to mark on it.
 *
 * @param positive the least of its values above 0, where a log axis would start
 */
record Scale(double low, double high, boolean whole, double positive, boolean isLog) {
  /** A point so many axes away is as far outside as any. */
  private static final double FARTHEST = 1000;

  private static final int MOST_TICKS = 7;
  private static final int LONGEST_PLAIN = 8;

  Scale(double low, double high, boolean whole) {
    this(low, high, whole, low > 0 ? low : 1, false);
  }

  /** Returns the range of the finite values. */
  static Scale of(DoubleStream values) {
    double[] seen = {
      Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY
    };
    values
        .filter(Double::isFinite)
        .forEach(
            value -> {
              seen[0] = Math.min(seen[0], value);
              seen[1] = Math.max(seen[1], value);
              seen[2] = Math.max(seen[2], Math.abs(value - Math.rint(value)));
              seen[3] = value > 0 ? Math.min(seen[3], value) : seen[3];
            });
    if (seen[0] > seen[1]) {
      return new Scale(0, 1, true);
    }
    // A range below the values' own precision has no room for marks.
    double size = Math.max(Math.abs(seen[0]), Math.abs(seen[1]));
    double margin = seen[1] - seen[0] > size * 1e-12 + 1e-300 ? 0 : Math.max(1, size * 1e-9);
    return new Scale(seen[0] - margin, seen[1] + margin, seen[2] == 0, seen[3], false);
  }

  /** Returns this range with some air at its ends. */
  Scale padded() {
    double margin = high / 25 - low / 25;
    return new Scale(
        Math.max(low - margin, -Double.MAX_VALUE),
        Math.min(high + margin, Double.MAX_VALUE),
        whole,
        positive,
        false);
  }

  /** Returns a log axis for the values above 0. */
  Scale logarithmic() {
    if (positive > high) {
      throw new BadInputException("a log axis needs values above 0, and there are none");
    }
    double margin = StrictMath.pow(Math.max(2, high / positive), 0.02);
    return new Scale(
        positive / margin, Math.min(high * margin, Double.MAX_VALUE), whole, positive, true);
  }

  /** Returns how far along the axis a value is, from 0 to 1. */
  double fraction(double value) {
    double part =
        isLog
            ? value > 0
                ? (StrictMath.log(value) - StrictMath.log(low))
                    / (StrictMath.log(high) - StrictMath.log(low))
                : Double.NaN
            : (value / 2 - low / 2) / (high / 2 - low / 2);
    return Double.isFinite(value) ? Math.max(-FARTHEST, Math.min(FARTHEST, part)) : Double.NaN;
  }

  List<BigDecimal> ticks() {
    List<BigDecimal> decades = isLog ? decades() : List.of();
    return decades.size() > 1 ? decades : evenTicks();
  }

  /** Returns powers of ten, with 2 and 5 times them where there is room. */
  private List<BigDecimal> decades() {
    int first = (int) Math.floor(StrictMath.log10(low));
    int last = (int) Math.ceil(StrictMath.log10(high));
    int stride = 1 + (last - first) / (MOST_TICKS + 2);
    List<Integer> digits = last - first <= 3 ? List.of(1, 2, 5) : List.of(1);
    return IntStream.rangeClosed(first, last)
        .filter(power -> power % stride == 0)
        .boxed()
        .flatMap(power -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -power)))
        .filter(tick -> tick.doubleValue() >= low && tick.doubleValue() <= high)
        .toList();
  }

  private List<BigDecimal> evenTicks() {
    BigDecimal from = BigDecimal.valueOf(low);
    BigDecimal to = BigDecimal.valueOf(high);
    BigDecimal step = step(to.subtract(from));
    return Stream.iterate(
            from.divide(step, 0, RoundingMode.CEILING).multiply(step),
            tick -> tick.compareTo(to) <= 0,
            step::add)
        .toList();
  }

  /** Returns the smallest of 1, 2 and 5 times a power of ten that leaves few enough marks. */
  private BigDecimal step(BigDecimal span) {
    int first = span.precision() - span.scale() - 2;
    for (int exponent = whole ? Math.max(0, first) : first; ; exponent++) {
      for (int digit : List.of(1, 2, 5)) {
        BigDecimal step = BigDecimal.valueOf(digit, -exponent);
        if (step.multiply(BigDecimal.valueOf(MOST_TICKS)).compareTo(span) > 0) {
          return step;
        }
      }
    }
  }

  static String label(BigDecimal tick) {
    BigDecimal number = tick.stripTrailingZeros();
    String plain = number.toPlainString();
    int exponent = number.precision() - number.scale() - 1;
    String scientific = number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return plain.length() <= Math.max(LONGEST_PLAIN, scientific.length()) ? plain : scientific;
  }
}
