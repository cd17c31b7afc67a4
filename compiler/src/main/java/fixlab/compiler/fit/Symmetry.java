package fixlab.compiler.fit;

import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A target that mirrors itself about a point, so that half of it need be fitted.
 *
 * @param sum of any argument and its mirror image
 * @param total of their results, if the target is odd; if it is even they are equal
 */
record Symmetry(Target target, long sum, OptionalLong total) {
  private static final int POINTS = 61;
  private static final double NEGLIGIBLE = 1e-3;

  /** Looks for one about zero, and about the middle of the range. */
  static Optional<Symmetry> of(Target target, int mostRun) {
    long ends = target.from() + target.to();
    return LongStream.of(0, ends, ends + 1, ends - 1)
        .mapToObj(sum -> about(target, sum, mostRun))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<Symmetry> about(Target target, long sum, int mostRun) {
    long first = Math.max(target.from(), sum - target.to());
    long overlap = sum - 2 * first;
    if (overlap < Math.max(POINTS, target.size() / 2)) {
      return Optional.empty();
    }
    DoubleSummaryStatistics sums = new DoubleSummaryStatistics();
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    double noise = NEGLIGIBLE * target.tolerance();
    for (long offset : offsets((overlap + 1) / 2, mostRun)) {
      double lower = target.at(first + offset);
      double upper = target.at(sum - first - offset);
      if (!Double.isNaN(lower) && !Double.isNaN(upper)) {
        sums.accept(lower == -upper ? 0 : lower + upper);
        gaps.accept(lower == upper ? 0 : Math.abs(lower - upper));
      }
      if (sums.getCount() > 0
          && !(sums.getMax() - sums.getMin() <= noise)
          && gaps.getMax() > noise) {
        return Optional.empty();
      }
    }
    long total = Math.round(sums.getAverage());
    boolean isOdd = Math.abs(sums.getAverage() - (double) total) <= noise;
    return sums.getCount() > POINTS / 4 && (isOdd || gaps.getMax() <= noise)
        ? Optional.of(
            new Symmetry(
                target,
                sum,
                gaps.getMax() <= noise ? OptionalLong.empty() : OptionalLong.of(total)))
        : Optional.empty();
  }

  /** Returns all numbers below a count or, of many, some that crowd at both ends. */
  private static long[] offsets(long count, int mostRun) {
    LongStream crowded =
        LongStream.iterate(1, step -> step <= count, step -> 2 * step)
            .flatMap(step -> LongStream.of(step - 1, count - step));
    LongStream spread =
        IntStream.range(0, POINTS)
            .mapToLong(i -> (long) ((double) count * Math.sqrt((double) i / POINTS)));
    return (count <= mostRun ? LongStream.range(0, count) : LongStream.concat(spread, crowded))
        .toArray();
  }

  /** Returns the upper half. */
  Target half() {
    return new Target(
        x -> {
          double value = x <= target.to() ? target.at(x) : Double.NaN;
          if (!Double.isNaN(value) || sum - x < target.from()) {
            return value;
          }
          return total.isPresent()
              ? (double) total.getAsLong() - target.at(sum - x)
              : target.at(sum - x);
        },
        (sum + 1) >> 1,
        Math.max(target.to(), sum - target.from()),
        target.tolerance(),
        total.isPresent()
            ? Math.min(target.least(), total.getAsLong() - target.most())
            : target.least(),
        total.isPresent()
            ? Math.max(target.most(), total.getAsLong() - target.least())
            : target.most());
  }

  /** Returns the fit of the whole, given one of the upper half. */
  Fit whole(Fit half) {
    Target upper = half();
    return Fit.of(
        half.method().endsWith("mirrored")
            ? half.method() + " twice"
            : half.method() + ", mirrored",
        target,
        (x, places) -> {
          Scaled middle = Scaled.constant(upper.from(), x.places());
          Scaled folded =
              sum == 0 ? x.abs() : x.ifBelow(middle, Scaled.constant(sum, x.places()).minus(x), x);
          Scaled value = half.of(folded.within(Bounds.of(upper.from(), upper.to())), places);
          return total.isEmpty()
              ? value
              : x.ifBelow(middle, Scaled.constant(total.getAsLong(), places).minus(value), value)
                  .clamp(Bounds.of(target.least(), target.most()));
        });
  }
}
