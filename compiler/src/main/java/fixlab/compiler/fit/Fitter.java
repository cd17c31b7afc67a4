package fixlab.compiler.fit;

import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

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

  private static final int MOST_FOLDS = 2;

  private static final int SPLIT_BITS = 4;
  private static final int STRIDES = 1021;
  private static final int LONG_MIDDLE = 2048;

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
    Tail low = tail(target, target.from(), 1);
    if (low.length() == target.size()) {
      return List.of(
          Fit.of("constant", target, (x, places) -> Scaled.constant(low.value(), places)));
    }
    Tail high = tail(target.part(target.from() + low.length(), target.to()), target.to(), -1);
    long below = low.isWorthCutting(target) ? low.length() : 0;
    long above =
        high.isWorthCutting(target) ? Math.min(high.length(), target.size() - below - 1) : 0;
    if (target.size() - below - above > LONG_MIDDLE) {
      // A limit whose low byte is zero is quicker to compare with.
      below = low.isClamped() ? below : Math.max(0, below - ((target.from() + below) & 0xff));
      above = high.isClamped() ? above : Math.max(0, above - ((above - target.to() - 1) & 0xff));
    }
    return cut(
        target,
        new Tail(below, low.value(), low.isClamped()),
        new Tail(above, high.value(), high.isClamped()));
  }

  private List<Fit> cut(Target target, Tail low, Tail high) {
    List<Fit> fits = new ArrayList<>();
    long below = low.length();
    long above = high.length();
    Target middle = target.part(target.from() + below, target.to() - above);
    if (below + above > 0) {
      fits.addAll(EqualSegments.fits(target, this));
    }
    for (Fit fit : split(middle, mostSplits)) {
      fits.add(
          below + above == 0
              ? fit
              : Fit.of(
                  fit.method(),
                  target,
                  (x, places) -> {
                    Scaled value = fit.of(x, places);
                    value =
                        above == 0
                            ? value
                            : x.ifBelow(
                                Scaled.constant(middle.to() + 1, x.places()),
                                value,
                                Scaled.constant(high.value(), places));
                    return below == 0
                        ? value
                        : x.ifBelow(
                            Scaled.constant(middle.from(), x.places()),
                            Scaled.constant(low.value(), places),
                            value);
                  }));
    }
    return front(fits);
  }

  /** So many arguments at one end, for which one result will do. */
  private record Tail(long length, long value, boolean isClamped) {
    boolean isWorthCutting(Target target) {
      return length > 0 && (isClamped || length > target.size() / Byte.SIZE);
    }
  }

  /** Walks in from an end. In a long range it strides, and halves its stride where that fails. */
  private Tail tail(Target target, long end, int direction) {
    long low = target.least();
    long high = target.most();
    long length = 0;
    boolean isClamped = false;
    for (long stride = target.size() <= mostRun ? 1 : target.size() / STRIDES + 1; stride > 0; ) {
      long next = length == 0 ? 1 : length + stride;
      double value = next <= target.size() ? target.at(end + direction * (next - 1)) : 0;
      if (next <= target.size()
          && Math.max(low, target.low(value)) <= Math.min(high, target.high(value))) {
        low = Math.max(low, target.low(value));
        high = Math.min(high, target.high(value));
        isClamped |= value < target.least() || value > target.most();
        length = next;
      } else {
        stride /= 2;
      }
    }
    return new Tail(length, low <= 0 && high >= 0 ? 0 : (low + high) >> 1, isClamped);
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
}
