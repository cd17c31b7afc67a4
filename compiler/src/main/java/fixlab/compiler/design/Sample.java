package fixlab.compiler.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some rows of a domain, and what the terms of a formula come to on them. */
final class Sample {
  private static final int PERTURBED_ROWS = 400;
  private static final int FINEST = 60;

  private final Problem.Domain domain;
  private final List<Integer> rows;
  private final boolean isComplete;
  private final long[][] units;
  private final double[][] values;
  private final Map<RealTerm, DoubleSummaryStatistics> ranges = new HashMap<>();
  private final Map<List<Object>, Sample> arms = new HashMap<>();
  private final Map<List<Object>, Double> leeways = new HashMap<>();

  private Sample(Problem.Domain domain, List<Integer> rows, boolean isComplete) {
    this.isComplete = isComplete;
    this.domain = domain;
    this.rows = rows;
    int inputs = domain.parameters().size();
    units = new long[inputs][rows.size()];
    values = new double[rows.size()][inputs];
    long[] one = new long[1];
    for (int input = 0; input < inputs; input++) {
      for (int i = 0; i < rows.size(); i++) {
        domain.copyUnits(input, rows.get(i), one);
        units[input][i] = one[0];
        values[i][input] = (double) one[0] * domain.parameters().get(input).format().lsb();
      }
    }
  }

  /** Returns all rows if they are no more than this, and else the corners and a seeded choice. */
  static Sample of(Problem.Domain domain, int most) {
    IntStream chosen =
        domain.rows() <= most
            ? IntStream.range(0, domain.rows())
            : new Random(most).ints(most, 0, domain.rows());
    return new Sample(
        domain,
        Stream.concat(domain.corners().stream(), chosen.boxed()).distinct().toList(),
        domain.isWhole() && domain.rows() <= most);
  }

  Sample plus(List<Integer> more) {
    return new Sample(
        domain, Stream.concat(more.stream(), rows.stream()).distinct().toList(), isComplete);
  }

  /** Returns whether no input that it stands for is missing. */
  boolean isComplete() {
    return isComplete;
  }

  int size() {
    return rows.size();
  }

  /** Returns a column for each input. */
  long[][] units() {
    return units;
  }

  double exact(int index) {
    return domain.exact(rows.get(index));
  }

  /** Returns the rows on which a choice takes one of its arms. */
  Sample where(RealTerm.Choice choice, boolean holds) {
    return arms.computeIfAbsent(
        List.of(choice, holds),
        any ->
            new Sample(
                domain,
                IntStream.range(0, size())
                    .filter(i -> choice.holds(values[i]) == holds)
                    .mapToObj(rows::get)
                    .toList(),
                isComplete));
  }

  /**
   * Returns the least and the most of a term.
   *
   * @throws ArithmeticException if it is beyond all formats
   */
  DoubleSummaryStatistics range(RealTerm term) {
    DoubleSummaryStatistics range =
        ranges.computeIfAbsent(
            term,
            any ->
                Arrays.stream(values)
                    .mapToDouble(term::at)
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics());
    if (!(range.getMax() - range.getMin() >= 0
        && Math.max(range.getMax(), -range.getMin()) < 0x1p64)) {
      throw new ArithmeticException("no format holds a part of the formula");
    }
    return range;
  }

  double magnitude(RealTerm term) {
    return Math.max(range(term).getMax(), -range(term).getMin());
  }

  /**
   * Returns the largest power of two by which a part of a term may be off, for the term to be off
   * by no more than this.
   */
  double leeway(RealTerm term, RealTerm part, double error) {
    double allowed = Math.scalb(1.0, Math.getExponent(error));
    return leeways.computeIfAbsent(
        List.of(term, part, allowed),
        any -> {
          RealTerm moved = term.replacing(part, new RealTerm.Variable(units.length));
          DoubleSummaryStatistics range = range(part);
          List<double[]> points = new ArrayList<>();
          for (int i = 0; i < size(); i++) {
            double value = part.at(values[i]);
            if (i % (size() / PERTURBED_ROWS + 1) == 0
                || i < domain.corners().size()
                || value == range.getMin()
                || value == range.getMax()) {
              points.add(Arrays.copyOf(values[i], units.length + 1));
              points.get(points.size() - 1)[units.length] = value;
            }
          }
          int exponent = Math.getExponent(magnitude(part));
          int least = exponent - FINEST;
          for (double[] point : points.subList(0, Math.min(points.size(), 4 * PERTURBED_ROWS))) {
            while (exponent > least && change(moved, point, Math.scalb(1.0, exponent)) > allowed) {
              exponent--;
            }
          }
          return Math.scalb(1.0, exponent);
        });
  }

  /**
   * Returns how far a term moves when its last input does. Of two sides of a jump it takes the calm
   * one.
   */
  private static double change(RealTerm term, double[] point, double step) {
    double[] moved = point.clone();
    double value = term.at(point);
    moved[point.length - 1] += step;
    double above = Math.abs(term.at(moved) - value);
    moved[point.length - 1] -= 2 * step;
    double below = Math.abs(term.at(moved) - value);
    return Double.isNaN(above) ? below : Double.isNaN(below) ? above : Math.min(above, below);
  }
}
