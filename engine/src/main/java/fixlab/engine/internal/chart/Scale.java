package fixlab.engine.internal.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The range of an axis, and round numbers to mark on it. */
record Scale(double low, double high, boolean whole) {
  private static final int MOST_TICKS = 7;
  private static final int LONGEST_PLAIN = 8;

  /** Returns the range of the finite values. */
  static Scale of(DoubleStream values) {
    double[] seen = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0};
    values
        .filter(Double::isFinite)
        .forEach(
            value -> {
              seen[0] = Math.min(seen[0], value);
              seen[1] = Math.max(seen[1], value);
              seen[2] = Math.max(seen[2], Math.abs(value - Math.rint(value)));
            });
    if (seen[0] > seen[1]) {
      return new Scale(0, 1, true);
    }
    // A range below the values' own precision has no room for marks.
    double size = Math.max(Math.abs(seen[0]), Math.abs(seen[1]));
    double margin = seen[1] - seen[0] > size * 1e-12 + 1e-300 ? 0 : Math.max(1, size * 1e-9);
    return new Scale(seen[0] - margin, seen[1] + margin, seen[2] == 0);
  }

  /** Returns this range with some air at its ends. */
  Scale padded() {
    double margin = high / 25 - low / 25;
    return new Scale(
        Math.max(low - margin, -Double.MAX_VALUE),
        Math.min(high + margin, Double.MAX_VALUE),
        whole);
  }

  /** Returns how far along the axis a value is, from 0 to 1. */
  double fraction(double value) {
    return (value / 2 - low / 2) / (high / 2 - low / 2);
  }

  List<BigDecimal> ticks() {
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
