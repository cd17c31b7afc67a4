package fixlab.compiler.fit;

import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Finds the fits of a target that no other beats in both cycles and flash. It folds a symmetric
 * range, cuts off the ends where one result will do, and splits off an end that bends hard.
 *
 * @param mostBytes the most flash that a fit may take
 * @param mostRun up to so many arguments, each is tried
 * @param mostSplits how often an end may be split off; each part has code of its own
 * @param isThorough whether to try the ways that seldom gain, and to keep the runners-up
 * @param bytesPerCycle if only the best {@link Cost#blend} is wanted, its rate
 */
public record Fitter(
    int mostBytes, int mostRun, int mostSplits, boolean isThorough, OptionalDouble bytesPerCycle) {

  private static final int MOST_FOLDS = 2;

  private static final int SPLIT_BITS = 4;

  /** Two ends are fitted apart if their curvatures differ by this factor. */
  private static final int UNEVEN = 64;

  /** Returns the fits, the fastest first. */
  public List<Fit> fits(Target target) {
    return folded(target.size() <= mostRun ? target.tabulated() : target, MOST_FOLDS);
  }

  private List<Fit> folded(Target target, int folds) {
    List<Fit> fits = new ArrayList<>(trimmed(target));
    Optional<Symmetry> symmetry = folds == 0 ? Optional.empty() : Symmetry.of(target, mostRun);
    symmetry.ifPresent(
        each -> folded(each.half(), folds - 1).forEach(half -> fits.add(each.whole(half))));
    return front(fits);
  }

  private List<Fit> trimmed(Target target) {
    FlatEnds ends = FlatEnds.of(target, mostRun);
    if (ends.low().length() == target.size()) {
      return List.of(
          Fit.of("constant", target, (x, places) -> Scaled.constant(ends.low().value(), places)));
    }
    List<Fit> fits = split(ends.middle(), mostSplits);
    return front(
        ends.middle().size() == target.size()
            ? fits
            : Stream.concat(
                    EqualSegments.fits(target, this).stream(), fits.stream().map(ends::whole))
                .toList());
  }

  private List<Fit> split(Target target, int splits) {
    List<Fit> fits = new ArrayList<>(EqualSegments.fits(target, this));
    int bits = Bounds.of(0, target.size() - 1).bits() - SPLIT_BITS;
    if (splits == 0 || bits < SPLIT_BITS) {
      return fits;
    }
    long step = 1L << (bits - SPLIT_BITS);
    double atStart = bend(target, target.from(), step);
    double atEnd = bend(target, target.to(), -step);
    boolean isAtStart = atStart > atEnd;
    if (Math.max(atStart, atEnd)
        > Math.max(UNEVEN * Math.min(atStart, atEnd), target.tolerance())) {
      long cut =
          ((isAtStart ? target.from() + (3L << (bits - 1)) : target.to() - (1L << (bits - 1)))
                  >> bits)
              << bits;
      List<Fit> lower = split(target.part(target.from(), cut - 1), isAtStart ? splits - 1 : 0);
      List<Fit> upper = split(target.part(cut, target.to()), isAtStart ? 0 : splits - 1);
      for (Fit left : lower) {
        upper.forEach(right -> fits.add(joined(left, cut, right)));
      }
    }
    return front(fits);
  }

  private static double bend(Target target, long end, long step) {
    return Math.abs(target.at(end) - 2 * target.at(end + step) + target.at(end + 2 * step));
  }

  private static Fit joined(Fit left, long cut, Fit right) {
    Cost test = Cost.code(3 + Bounds.of(cut, cut).bytes());
    return new Fit(
        left.method() + " | " + right.method(),
        (x, places) -> {
          Scaled limit = Scaled.constant(cut, x.places());
          return x.ifBelow(limit, left.of(x, places), right.of(x, places));
        },
        test.plus(
            new Cost(
                Math.max(left.cost().cycles(), right.cost().cycles()),
                left.cost().bytes() + right.cost().bytes())));
  }

  List<Fit> front(List<Fit> fits) {
    return Cost.fronts(
        fits.stream().filter(fit -> fit.cost().bytes() <= mostBytes).toList(),
        Fit::cost,
        isThorough() ? 2 : 1);
  }

  /** Returns whether a fit that costs at least this could be wanted beside others. */
  boolean mayKeep(Cost least, List<Fit> others) {
    return least.bytes() <= mostBytes
        && others.stream()
            .map(Fit::cost)
            .filter(cost -> cost.bytes() <= mostBytes)
            .noneMatch(
                cost ->
                    bytesPerCycle.isPresent()
                        ? cost.blend(bytesPerCycle.getAsDouble())
                            <= least.blend(bytesPerCycle.getAsDouble())
                        : cost.cycles() <= least.cycles() && cost.bytes() <= least.bytes());
  }
}
