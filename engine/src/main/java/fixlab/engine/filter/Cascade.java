package fixlab.engine.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Sections in a row, as one transfer function. Frequencies are fractions of the sample rate. */
public record Cascade(List<FilterSection> sections) {
  /** A gain below this is the rounding error of a true zero. */
  public static final double NOTHING = 1e-12;

  private static final int GRID = 2048;
  private static final int MOST_FEATURES = 6;

  /** A dip or a peak counts if the response falls or rises by 3 dB on both its sides. */
  private static final double PROMINENT = Math.sqrt(2);

  /** Nor does one that lies this far down, as the ripples of a stop band do. */
  private static final double BURIED = 0.1;

  public Complex at(double frequency) {
    return sections.stream()
        .map(section -> section.at(frequency))
        .reduce(Complex.ONE, Complex::multiply);
  }

  double gain(double frequency) {
    return sections.stream().mapToDouble(each -> each.gain(frequency)).reduce(1, (a, b) -> a * b);
  }

  /** Returns all poles away from the origin. */
  public List<Complex> poles() {
    return sections.stream()
        .flatMap(section -> section.poles().stream())
        .flatMap(
            pole -> {
              Complex point =
                  ComplexUtils.polar2Complex(pole.radius(), 2 * Math.PI * pole.frequency());
              return Stream.of(point, point.conjugate()).limit(pole.isPair() ? 2 : 1);
            })
        .toList();
  }

  /** Returns the largest gain at any frequency. */
  double peak() {
    return DoubleStream.concat(DoubleStream.of(0, 0.5), Arrays.stream(grid()))
        .map(this::gain)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Returns the frequencies of the first few notches and resonances, and of their 3 dB points. */
  public DoubleStream features() {
    double[] grid = grid();
    double[] gains = Arrays.stream(grid).map(this::gain).toArray();
    double floor = BURIED * peak();
    List<double[]> found = new ArrayList<>();
    for (int i = 1; i < grid.length - 1 && found.size() < MOST_FEATURES; i++) {
      boolean isDip = gains[i] < gains[i - 1] && gains[i] <= gains[i + 1];
      if (isDip || (gains[i] > gains[i - 1] && gains[i] >= gains[i + 1])) {
        int left = shoulder(gains, i, -1, isDip);
        int right = shoulder(gains, i, 1, isDip);
        double high = isDip ? Math.min(gains[left], gains[right]) : gains[i];
        double low = isDip ? gains[i] : Math.max(gains[left], gains[right]);
        if (high > PROMINENT * low && high >= floor && (isDip || isNarrow(grid, gains, i))) {
          double centre = extreme(grid[i - 1], grid[i + 1], isDip);
          double edge = (isDip ? high : gain(centre)) / PROMINENT;
          found.add(
              new double[] {
                crossing(grid[left], centre, edge), centre, crossing(centre, grid[right], edge)
              });
        }
      }
    }
    return found.stream().flatMapToDouble(Arrays::stream).filter(each -> each > 0 && each < 0.5);
  }

  /** A broad hump is a pass band, which the usual frequencies show. */
  private static boolean isNarrow(double[] grid, double[] gains, int top) {
    return IntStream.range(0, grid.length)
        .filter(
            i ->
                Math.abs(grid[i] - grid[top]) > grid[top] / 4
                    && Math.abs(grid[i] - grid[top]) < grid[top] / 2)
        .allMatch(i -> gains[i] < gains[top] / PROMINENT);
  }

  /** Returns where the response stops rising from a dip, or falling from a peak. */
  private static int shoulder(double[] gains, int from, int step, boolean rises) {
    int at = from;
    while (at + step >= 0
        && at + step < gains.length
        && (rises ? gains[at + step] >= gains[at] : gains[at + step] <= gains[at])) {
      at += step;
    }
    return at;
  }

  private double extreme(double from, double to, boolean isDip) {
    return new BrentOptimizer(1e-12, 1e-15)
        .optimize(
            new MaxEval(GRID),
            new UnivariateObjectiveFunction(this::gain),
            isDip ? GoalType.MINIMIZE : GoalType.MAXIMIZE,
            new SearchInterval(from, to))
        .getPoint();
  }

  private double crossing(double from, double to, double level) {
    boolean crosses = from < to && (gain(from) - level) * (gain(to) - level) < 0;
    return crosses
        ? UnivariateSolverUtils.solve(each -> gain(each) - level, from, to, 1e-12)
        : Double.NaN;
  }

  /** Returns even steps, and the angles of the poles, beside which the narrow features lie. */
  private double[] grid() {
    DoubleStream near =
        sections.stream()
            .flatMap(section -> section.poles().stream())
            .flatMapToDouble(
                pole ->
                    IntStream.rangeClosed(-8, 8)
                        .mapToDouble(
                            step -> pole.frequency() + step * (1 - pole.radius()) / (4 * Math.PI)));
    return DoubleStream.concat(
            IntStream.range(0, GRID).mapToDouble(i -> (i + 0.5) / (2 * GRID)), near)
        .filter(each -> each > 0 && each < 0.5)
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * Returns the same filter with its gain shared out: after each section, the largest gain so far
   * is that of the whole.
   */
  Cascade spread() {
    double whole = peak();
    List<FilterSection> shared = new ArrayList<>();
    for (FilterSection section : sections) {
      shared.add(section);
      double sofar = new Cascade(shared).peak();
      shared.set(
          shared.size() - 1, whole > 0 && sofar > 0 ? section.times(whole / sofar) : section);
    }
    return new Cascade(shared);
  }
}
