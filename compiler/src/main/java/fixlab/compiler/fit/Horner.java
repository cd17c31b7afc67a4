package fixlab.compiler.fit;

import fixlab.avrsim.error.Wording;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.LongColumns;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Polynomials of {@link Segments} in fixed point. Each step of Horner's rule has its own places,
 * and takes only the bytes of the variable that it needs. Negative coefficients are kept as
 * magnitudes and subtracted, since unsigned multiplies are cheaper.
 */
final class Horner {

  private static final double LARGEST_COEFFICIENT = 0x1p58;
  private static final int TRIES = 3;

  /** A lone polynomial can afford to try more roundings of its coefficients. */
  static final int TRIES_ALONE = 16;

  private static final int FIRST_TRIED = 100;

  private final Segments segments;
  private final Target target;
  private final int degree;
  private final int[] places;
  private final int[] signs;
  private final int[] variablePlaces;
  private final long[][] rows;
  private final boolean runsAll;

  /**
   * Prepares a fit.
   *
   * @param places of each power's coefficient and step, beyond those of the result
   * @param aligned what the variable's places differ from by whole bytes: 0 if it is shifted to
   *     fill them, or else the bits of a segment
   * @param runsAll whether each argument is tried; if not, the rounding is taken at its worst
   */
  Horner(Segments segments, int[] places, int aligned, boolean runsAll) {
    this.segments = segments;
    this.target = segments.target();
    this.degree = segments.degree();
    this.places = places.clone();
    this.runsAll = runsAll;
    signs = IntStream.rangeClosed(0, degree).map(segments::sign).toArray();
    double slack = Math.max(target.tolerance() - 0.5, 0x1p-24) / (4 * Math.max(1, degree));
    variablePlaces =
        IntStream.rangeClosed(0, degree)
            .map(
                power ->
                    Bytes.roundUp(
                        Math.min(
                            segments.bits(),
                            Math.max(1, Math.getExponent(segments.magnitude(power) / slack) + 1)),
                        aligned))
            .toArray();
    rows = new long[segments.count()][];
  }

  /** Returns what it is all but sure to cost, before it is solved. */
  Cost leastCost() {
    int rowBytes = 0;
    int steps = 0;
    for (int power = 0; power <= degree; power++) {
      int bytes =
          Math.max(
              1,
              Bytes.roundUp(Math.getExponent(segments.magnitude(power)) + places[power])
                  / Byte.SIZE);
      rowBytes += power == degree && degree > 0 ? bytes - 1 : bytes;
      steps += power == 0 ? bytes : bytes * (1 + Bytes.roundUp(variablePlaces[power]) / 2);
    }
    return Cost.code(steps)
        .plus(rows.length == 1 ? Cost.NOTHING : new Cost(5 + 3 * rowBytes, rows.length * rowBytes));
  }

  /** Finds each segment's coefficients, and returns whether all meet the target. */
  boolean solve() {
    for (Segments.Piece piece : segments.pieces()) {
      if (!solve(piece, 1)
          && (degree == 0 || !solve(piece, rows.length == 1 ? TRIES_ALONE : TRIES))) {
        return false;
      }
    }
    return true;
  }

  private boolean solve(Segments.Piece piece, int tries) {
    // On average, the last product and the result are each rounded down by half their last place.
    double unit = Math.scalb(1.0, -places[0]);
    double bias = (Math.max(0, 1 - unit) + (degree == 0 ? 0 : signs[1] * unit)) / 2;
    for (Polynomial fit : piece.fit().rounded(places, tries, bias, piece.xs(), piece.ys())) {
      long[] row = new long[degree + 1];
      for (int power = 0; power <= degree; power++) {
        double units = signs[power] * Math.scalb(fit.coefficient(power), places[power]);
        if (!(Math.abs(units) < LARGEST_COEFFICIENT)) {
          return false;
        }
        row[power] = power == 0 ? 0 : Math.round(units);
      }
      // Most failures show on a few arguments.
      long stride = ((piece.to() - piece.from()) / FIRST_TRIED) | 1;
      long[] constants =
          runsAll ? constantsByRunning(piece, row, stride) : constantsByBounds(piece, fit);
      if (runsAll && stride > 1 && constants[0] <= constants[1]) {
        constants = constantsByRunning(piece, row, 1);
      }
      if (constants[0] <= constants[1]) {
        row[0] =
            segments.count() == 1 && constants[0] <= 0 && constants[1] >= 0
                ? 0
                : (constants[0] + constants[1]) >> 1;
        rows[piece.index()] = row;
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the least and the most constant with which each argument of a piece gets a good result.
   */
  private long[] constantsByRunning(Segments.Piece piece, long[] row, long stride) {
    long least = -Target.UNLIMITED;
    long most = Target.UNLIMITED;
    for (long x = piece.from(); x <= piece.to() && least <= most; x += stride) {
      double value = target.at(x);
      if (!Double.isNaN(value)) {
        long sum = row[degree];
        for (int power = degree; power > 0; power--) {
          sum = step(row, power, sum, x - piece.start());
        }
        least = Math.max(least, -LongColumns.shifted(-target.low(value), -places[0]) - sum);
        most = Math.min(most, -LongColumns.shifted(-target.high(value) - 1, -places[0]) - 1 - sum);
      }
    }
    return new long[] {least, most};
  }

  /** Returns the next sum of Horner's rule, given that of a power. */
  private long step(long[] row, int power, long sum, long offset) {
    long variable = LongColumns.shifted(offset, segments.bits() - variablePlaces[power]);
    int dropped = places[power] + variablePlaces[power] - places[power - 1];
    return row[power - 1]
        + LongColumns.product(sum, variable, dropped) * signs[power] * signs[power - 1];
  }

  private long[] constantsByBounds(Segments.Piece piece, Polynomial fit) {
    if (Arrays.stream(piece.ys()).anyMatch(y -> y < target.least() || y > target.most())) {
      return new long[] {1, 0};
    }
    DoubleSummaryStatistics residuals = fit.residuals(piece.xs(), piece.ys());
    double margin =
        target.tolerance()
            - (segments.betweenPoints() - 1) * (residuals.getMax() - residuals.getMin()) / 2;
    double least = residuals.getMax() - margin + Math.max(0, 1 - Math.scalb(1.0, -places[0]));
    double most = residuals.getMin() + margin;
    double size = 0;
    for (int power = degree; power > 0; power--) {
      double weight = StrictMath.pow(segments.reach(), power - 1);
      size = size * segments.reach() + Math.abs(fit.coefficient(power));
      double floored = weight * Math.scalb(1.0, -places[power - 1]);
      double cut =
          variablePlaces[power] < segments.bits()
              ? weight * Math.scalb(size, -variablePlaces[power])
              : 0;
      boolean isEither = power > 1 && target.from() < segments.origin();
      least += cut + (signs[power] > 0 || isEither ? floored : 0);
      most -= cut + (signs[power] < 0 || isEither ? floored : 0);
    }
    return new long[] {
      (long) Math.ceil(Math.scalb(least, places[0])), (long) Math.floor(Math.scalb(most, places[0]))
    };
  }

  /**
   * Returns the solved fit, with so many unused rows before the first so that less is subtracted.
   */
  Fit fit(int unusedRows, Optional<Bounds> known) {
    Bounds results = known.orElseGet(this::results);
    List<Bounds> sums = sums();
    long[] any = rows[segments.pieces().get(0).index()];
    List<List<Long>> tables =
        IntStream.rangeClosed(0, degree)
            .mapToObj(
                power ->
                    IntStream.range(-unusedRows, rows.length)
                        .mapToObj(i -> (i < 0 || rows[i] == null ? any : rows[i])[power])
                        .toList())
            .toList();
    long origin = segments.origin() - ((long) unusedRows << segments.bits());
    return Fit.of(
        method() + (unusedRows > 0 ? " from 0" : ""),
        target,
        (x, resultPlaces) -> {
          Scaled position = position(x, origin);
          Scaled index = rows.length == 1 ? Scaled.constant(0, 0) : position.floor(0);
          Scaled variable = rows.length == 1 ? position : position.fraction();
          Scaled sum = index.entryOf(tables.get(degree), resultPlaces + places[degree]);
          for (int power = degree - 1; power >= 0; power--) {
            Scaled product =
                sum.times(variable.floor(variablePlaces[power + 1]))
                    .floor(resultPlaces + places[power]);
            Scaled coefficient = index.entryOf(tables.get(power), resultPlaces + places[power]);
            sum =
                (signs[power] == signs[power + 1]
                        ? product.plus(coefficient)
                        : coefficient.minus(product))
                    .within(sums.get(power));
          }
          return sum.floor(resultPlaces)
              .within(results)
              .clamp(Bounds.of(target.least(), target.most()));
        });
  }

  /**
   * Returns an argument in segments from the origin. One outside the range stays near the table.
   */
  private Scaled position(Scaled x, long origin) {
    Bounds range = Bounds.of(target.from() - origin, target.to() - origin);
    Scaled offset = x.minus(Scaled.constant(origin, x.places()));
    int kept = degree == 0 ? 0 : Arrays.stream(variablePlaces).skip(1).max().orElseThrow();
    Scaled position = offset.doubled(x.places() - segments.bits()).floor(kept);
    Bounds used = range.shift(kept - segments.bits());
    return rows.length == 1 ? position.within(used) : position.confined(used.bytes());
  }

  /** Returns for each power the bounds of Horner's sum, by interval arithmetic in each segment. */
  private List<Bounds> sums() {
    LongSummaryStatistics[] all =
        Stream.generate(LongSummaryStatistics::new)
            .limit(degree + 1L)
            .toArray(LongSummaryStatistics[]::new);
    for (Segments.Piece piece : segments.pieces()) {
      long[] row = rows[piece.index()];
      LongSummaryStatistics sum = LongStream.of(row[degree]).summaryStatistics();
      for (int power = degree; power > 0; power--) {
        LongSummaryStatistics next = new LongSummaryStatistics();
        for (long x : new long[] {piece.from(), piece.to()}) {
          next.accept(step(row, power, sum.getMin(), x - piece.start()));
          next.accept(step(row, power, sum.getMax(), x - piece.start()));
        }
        all[power - 1].combine(next);
        sum = next;
      }
    }
    return Arrays.stream(all)
        .limit(degree)
        .map(each -> Bounds.of(each.getMin(), each.getMax()))
        .toList();
  }

  /** Returns bounds of the results. A peak may lie between two points of a fit. */
  private Bounds results() {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    for (Segments.Piece piece : segments.pieces()) {
      double[] ys = piece.ys();
      Arrays.stream(ys).forEach(values);
      for (int i = 1; i < ys.length - 1; i++) {
        if ((ys[i] - ys[i - 1]) * (ys[i + 1] - ys[i]) <= 0) {
          values.accept(3 * ys[i] - ys[i - 1] - ys[i + 1]);
        }
      }
    }
    Target free = new Target(target.function(), target.from(), target.to(), target.tolerance());
    return Bounds.of(free.low(values.getMin()), free.high(values.getMax()));
  }

  private String method() {
    int count = segments.count();
    if (degree == 0) {
      return count == 1 ? "constant" : "table of " + Wording.count(count);
    }
    if (degree == 1) {
      return count == 1 ? "line" : "interpolated table of " + Wording.count(count);
    }
    return (count == 1 ? "polynomial" : Wording.count(count) + " polynomials")
        + " of degree "
        + degree;
  }
}
