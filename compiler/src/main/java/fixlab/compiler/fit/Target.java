package fixlab.compiler.fit;

import fixlab.fixcore.word.Bounds;
import java.util.DoubleSummaryStatistics;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * What a fit must give: for each whole number of a range, a whole number near a real one.
 *
 * @param function gives the real number, in units of the result, or NaN where any result will do
 * @param tolerance how far from it the result may be
 * @param least with {@code most}, the range to which results are clamped
 */
public record Target(
    LongToDoubleFunction function, long from, long to, double tolerance, long least, long most) {
  /** The limit of results that are not clamped. */
  public static final long UNLIMITED = 1L << 61;

  /** Lets a tie through, whatever doubles made of it. */
  private static final double FUZZ = 1e-7;

  /** Creates a target whose results are not clamped. */
  public Target(LongToDoubleFunction function, long from, long to, double tolerance) {
    this(function, from, to, tolerance, -UNLIMITED, UNLIMITED);
  }

  long size() {
    return to - from + 1;
  }

  double at(long x) {
    return function.applyAsDouble(x);
  }

  /** Returns the lowest result that will do for a real one. */
  long low(double value) {
    return Double.isNaN(value) ? -UNLIMITED : clamped(-floor(tolerance + FUZZ - value));
  }

  long high(double value) {
    return Double.isNaN(value) ? UNLIMITED : clamped(floor(value + tolerance + FUZZ));
  }

  long clamped(long units) {
    return units < least ? least : units > most ? most : units;
  }

  /** Several times as fast as {@link Math#floor} before HotSpot has optimised it. */
  private static long floor(double value) {
    long whole = (long) value;
    return whole > value ? Math.max(whole, -UNLIMITED) - 1 : Math.max(whole, -UNLIMITED);
  }

  Target part(long first, long last) {
    return new Target(function, first, last, tolerance, least, most);
  }

  /** Returns this target with its function computed once for each argument. */
  Target tabulated() {
    double[] values = LongStream.rangeClosed(from, to).mapToDouble(function).toArray();
    return new Target(x -> values[(int) (x - from)], from, to, tolerance, least, most);
  }

  /** Returns the least and the most of all good results. */
  Bounds results() {
    DoubleSummaryStatistics values =
        LongStream.rangeClosed(from, to)
            .mapToDouble(function)
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    return Bounds.of(low(values.getMin()), high(values.getMax()));
  }
}
