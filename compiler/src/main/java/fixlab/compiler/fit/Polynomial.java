package fixlab.compiler.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A polynomial with real coefficients, the constant first. */
public final class Polynomial {
  private static final int MOST_EXCHANGES = 24;
  private static final int MOST_NEIGHBOURS = 24;
  private static final double LEVEL_ENOUGH = 1.002;

  private final double[] coefficients;

  private Polynomial(double... coefficients) {
    this.coefficients = coefficients;
  }

  /**
   * Returns the polynomial whose worst error on some rising points is least, by Remez's exchange.
   * Where the points are few, its degree is lower.
   */
  public static Polynomial minimax(double[] xs, double[] ys, int degree) {
    if (xs.length <= degree + 1) {
      return through(xs, ys);
    }
    int[] reference =
        IntStream.rangeClosed(0, degree + 1).map(i -> i * (xs.length - 1) / (degree + 1)).toArray();
    double[] signs =
        IntStream.range(0, reference.length).mapToDouble(i -> i % 2 == 0 ? 1 : -1).toArray();
    for (int round = 1; ; round++) {
      double[] at = new double[reference.length];
      double[] values = new double[reference.length];
      Arrays.setAll(at, i -> xs[reference[i]]);
      Arrays.setAll(values, i -> ys[reference[i]]);
      // A polynomial's divided difference of a higher order is zero.
      double level = differences(at, values)[degree + 1] / differences(at, signs)[degree + 1];
      Arrays.setAll(values, i -> values[i] - level * signs[i]);
      Polynomial fit = through(Arrays.copyOf(at, degree + 1), Arrays.copyOf(values, degree + 1));
      int worst = 0;
      double error = 0;
      for (int i = 0; i < xs.length; i++) {
        double here = ys[i] - fit.at(xs[i]);
        if (Math.abs(here) > Math.abs(error)) {
          worst = i;
          error = here;
        }
      }
      if (Math.abs(error) <= LEVEL_ENOUGH * Math.abs(level)
          || round == MOST_EXCHANGES
          || !exchange(reference, worst, (error > 0) == (level > 0))) {
        return fit;
      }
    }
  }

  /**
   * Takes a point into the reference so that the errors' signs still alternate, unless it is there.
   */
  private static boolean exchange(int[] reference, int point, boolean isAsFirst) {
    int next = -Arrays.binarySearch(reference, point) - 1;
    if (next < 0) {
      return false;
    }
    int replaced = (next % 2 == 0) == isAsFirst ? next : next - 1;
    int last = reference.length - 1;
    if (replaced < 0 || replaced > last) {
      System.arraycopy(reference, replaced < 0 ? 0 : 1, reference, replaced < 0 ? 1 : 0, last);
    }
    reference[Math.max(0, Math.min(last, replaced))] = point;
    return true;
  }

  /** Newton's interpolation. */
  private static Polynomial through(double[] xs, double[] ys) {
    double[] terms = differences(xs, ys);
    for (int from = terms.length - 2; from >= 0; from--) {
      for (int i = from; i < terms.length - 1; i++) {
        terms[i] -= xs[from] * terms[i + 1];
      }
    }
    return new Polynomial(terms);
  }

  private static double[] differences(double[] xs, double[] ys) {
    double[] terms = ys.clone();
    for (int order = 1; order < terms.length; order++) {
      for (int i = terms.length - 1; i >= order; i--) {
        terms[i] = (terms[i] - terms[i - 1]) / (xs[i] - xs[i - order]);
      }
    }
    return terms;
  }

  public double coefficient(int power) {
    return power < coefficients.length ? coefficients[power] : 0;
  }

  public double at(double x) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }

  /** Returns the least and the most by which some points lie above it, without its constant. */
  public DoubleSummaryStatistics residuals(double[] xs, double[] ys) {
    DoubleSummaryStatistics residuals = new DoubleSummaryStatistics();
    for (int i = 0; i < xs.length; i++) {
      residuals.accept(ys[i] - at(xs[i]) + coefficient(0));
    }
    return residuals;
  }

  /** Returns its worst error on some points, once it has the best constant. */
  public double error(double[] xs, double[] ys) {
    DoubleSummaryStatistics residuals = residuals(xs, ys);
    return (residuals.getMax() - residuals.getMin()) / 2;
  }

  /**
   * Returns up to so many polynomials near this one on the points' range, the best first, in which
   * each coefficient has so many fraction bits. From the highest power down, a coefficient takes
   * each of its nearest values, and the lower ones make up for that as far as a Chebyshev
   * polynomial lets them. This is Babai's nearest plane, as a beam search.
   *
   * @param bias is added to the constant before it is rounded, for what later rounding will take
   */
  public List<Polynomial> rounded(int[] places, int count, double bias, double[] xs, double[] ys) {
    int beam = count * count;
    Map<Polynomial, Double> all = Map.of(this, 0.0);
    for (int power = coefficients.length - 1; power >= 0; power--) {
      double[] chebyshev = chebyshev(power, xs[0], xs[xs.length - 1]);
      double height =
          power == 0 ? Math.sqrt(2) : 2 * StrictMath.pow((xs[xs.length - 1] - xs[0]) / 4, power);
      int neighbours =
          power == 0 || count == 1 ? 1 : Math.min(MOST_NEIGHBOURS, 2 * beam / all.size());
      Map<Polynomial, Double> next = new LinkedHashMap<>();
      for (Map.Entry<Polynomial, Double> each : all.entrySet()) {
        double real = each.getKey().coefficients[power] + (power == 0 ? bias : 0);
        for (int i = 0; i < neighbours; i++) {
          double value =
              Math.scalb(
                  Math.floor(Math.scalb(real, places[power]) + 1 - neighbours / 2.0) + i,
                  -places[power]);
          double[] moved = each.getKey().coefficients.clone();
          for (int lower = 0; lower < power; lower++) {
            moved[lower] += (value - real) * chebyshev[lower];
          }
          moved[power] = value;
          // Chebyshev's polynomials are orthogonal, so the squares of what each step adds make a
          // sum.
          next.put(
              new Polynomial(moved),
              each.getValue() + (value - real) * (value - real) * height * height);
        }
      }
      all = best(next, power == 0 ? 2 * count : beam);
    }
    Map<Polynomial, Double> errors = new LinkedHashMap<>();
    for (Polynomial each : all.keySet()) {
      DoubleSummaryStatistics residuals = each.residuals(xs, ys);
      double constant = each.coefficients[0] - bias;
      errors.put(each, Math.max(residuals.getMax() - constant, constant - residuals.getMin()));
    }
    return List.copyOf(best(errors, count).keySet());
  }

  private static Map<Polynomial, Double> best(Map<Polynomial, Double> errors, int count) {
    Map<Polynomial, Double> best = new LinkedHashMap<>();
    errors.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(count)
        .forEach(each -> best.put(each.getKey(), each.getValue()));
    return best;
  }

  /** Returns the polynomial with a leading 1 that is smallest on a range. */
  private static double[] chebyshev(int degree, double from, double to) {
    double[] terms = new double[degree + 1];
    double[] before = new double[degree + 1];
    terms[0] = 1;
    for (int n = 0; n < degree; n++) {
      double weight = (to - from) * (to - from) / (n == 1 ? 8 : 16);
      double[] next = new double[degree + 1];
      for (int i = 0; i <= n + 1; i++) {
        next[i] = (i == 0 ? 0 : terms[i - 1]) - (from + to) / 2 * terms[i] - weight * before[i];
      }
      before = terms;
      terms = next;
    }
    return terms;
  }
}
