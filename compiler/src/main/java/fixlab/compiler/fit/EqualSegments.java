package fixlab.compiler.fit;

import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds the tables and polynomials that meet a target with segments of one length. */
final class EqualSegments {
  private static final int HIGHEST_DEGREE = 7;
  private static final int MOST_POLYNOMIALS = 512;
  private static final int MOST_GUARD_BYTES = 3;
  private static final int CYCLES_PER_DEGREE = 6;

  private final Target target;
  private final Fitter fitter;
  private final AtomicLong hardest = new AtomicLong();
  private final boolean runsAll;
  private final Optional<Bounds> results;
  private final List<Fit> fits = new ArrayList<>();

  /** The most that a real polynomial may be off. Rounding takes a half, or with luck less. */
  private final double allowed;

  private EqualSegments(Target target, Fitter fitter) {
    this.target = target;
    this.fitter = fitter;
    runsAll = target.size() <= fitter.mostRun();
    results = runsAll ? Optional.of(target.results()) : Optional.empty();
    allowed = target.tolerance() - (runsAll ? 0.25 : 0.5);
  }

  static List<Fit> fits(Target target, Fitter fitter) {
    EqualSegments search = new EqualSegments(target, fitter);
    search.wholeTable();
    int lone = 0;
    for (int degree = 0;
        degree <= HIGHEST_DEGREE
            && lone < 2
            && fitter.mayKeep(Cost.code(CYCLES_PER_DEGREE * degree), search.fits);
        degree++) {
      lone += search.lone(degree) ? 1 : 0;
      search.several(degree);
    }
    return fitter.front(search.fits);
  }

  private void wholeTable() {
    if (target.size() > Math.min(fitter.mostBytes(), GraphBuilder.MAX_ENTRIES)) {
      return;
    }
    double[] values =
        LongStream.rangeClosed(target.from(), target.to()).mapToDouble(target::at).toArray();
    double filler =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
    if (Arrays.stream(values).anyMatch(value -> target.low(value) > target.high(value))) {
      return;
    }
    for (int unused : unusedRows(target.from(), values.length)) {
      List<Long> table =
          IntStream.range(-unused, values.length)
              .mapToObj(
                  i ->
                      target.clamped(
                          Math.round(i < 0 || Double.isNaN(values[i]) ? filler : values[i])))
              .toList();
      fits.add(
          Fit.of(
              unused > 0 ? "whole table from 0" : "whole table",
              target,
              (x, places) ->
                  x.minus(Scaled.constant(target.from() - unused, x.places()))
                      .doubled(x.places())
                      .entryOf(table, places)));
    }
  }

  /** A table that starts at zero needs no subtraction. */
  private static List<Integer> unusedRows(long first, int count) {
    return count > 1 && first > 0 && first <= count && first + count <= GraphBuilder.MAX_ENTRIES
        ? List.of(0, (int) first)
        : List.of(0);
  }

  /** Tries one polynomial: of the argument as it is or from its least value, and shifted or not. */
  private boolean lone(int degree) {
    boolean isFound = false;
    boolean isNearZero = Math.abs(target.from()) / 4 <= target.size();
    for (long origin : new TreeSet<>(List.of(target.from(), isNearZero ? 0 : target.from()))) {
      int bits = Math.max(1, Bounds.of(target.from() - origin, target.to() - origin).bits());
      for (int width :
          new TreeSet<>(List.of(Bytes.roundUp(bits), degree < 2 ? Bytes.roundUp(bits) : bits))) {
        isFound |= round(Segments.of(target, origin, width, 1, degree, allowed, hardest));
      }
    }
    return isFound;
  }

  /** Tries the two longest segments that will do, and those that need no shift. */
  private void several(int degree) {
    int found = 0;
    for (int bits = Bounds.of(0, target.size() - 1).bits() - 1;
        bits > Math.min(degree, 2);
        bits--) {
      long first = target.from() >> bits;
      long count = (target.to() >> bits) - first + 1;
      if (count * (degree + 1) > fitter.mostBytes()
          || count > MOST_POLYNOMIALS * (degree == 0 ? 4L : 1L)) {
        return;
      }
      if (found < 2 || (bits % Byte.SIZE == 0 && degree <= 3)) {
        found +=
            round(Segments.of(target, first << bits, bits, (int) count, degree, allowed, hardest))
                ? 1
                : 0;
      }
    }
  }

  private boolean round(Optional<Segments> real) {
    if (real.isEmpty()) {
      return false;
    }
    ExecutionEngine.pollInterrupt();
    Segments segments = real.get();
    int used =
        Math.getExponent(segments.magnitude(0) + target.tolerance())
            + 1
            + (segments.pieces().stream().anyMatch(piece -> piece.ys()[0] < 0) ? 1 : 0);
    int filling = Bytes.roundUp(used) - used;
    boolean isFound = false;
    for (int aligned : new TreeSet<>(List.of(0, fitter.isThorough() ? filling : 0))) {
      isFound |= round(segments, aligned, 0);
      // The variable need not be shifted if the coefficients are, but they grow with the degree.
      if (segments.count() > 1
          && segments.bits() % Byte.SIZE != 0
          && segments.degree() >= 1
          && segments.degree() <= 2) {
        isFound |= round(segments, aligned, segments.bits());
      }
    }
    return isFound;
  }

  /**
   * Gives the steps more bytes until that is enough, the last first, and then takes back what it
   * can. Returns whether these segments need no shortening.
   */
  private boolean round(Segments segments, int aligned, int variable) {
    int degree = segments.degree();
    int[] places = new int[degree + 1];
    for (int power = 0; power <= degree; power++) {
      // The lower powers make up for most of the highest one's rounding.
      int spare = power == degree && power > 0 ? 2 * power - 2 : 0;
      places[power] =
          Bytes.roundUp(
              -Math.getExponent(target.tolerance() / StrictMath.pow(segments.reach(), power))
                  - spare,
              aligned - power * variable);
    }
    Horner best = new Horner(segments, places, variable, runsAll);
    if (!fitter.mayKeep(best.leastCost(), fits)) {
      return true;
    }
    int raised = 0;
    for (; !best.solve(); best = new Horner(segments, places, variable, runsAll)) {
      if (raised == (fitter.isThorough() ? MOST_GUARD_BYTES : 2) * places.length) {
        return false;
      }
      places[raised++ % places.length] += Byte.SIZE;
    }
    for (int power = 0; power < Math.min(raised - 1, places.length); power++) {
      places[power] -= Byte.SIZE;
      Horner narrower = new Horner(segments, places, variable, runsAll);
      if (narrower.solve()) {
        best = narrower;
      } else {
        places[power] += Byte.SIZE;
      }
    }
    for (int unused : unusedRows(segments.origin() >> segments.bits(), segments.count())) {
      fits.add(best.fit(unused, results));
    }
    return true;
  }
}
