package fixlab.compiler.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * A target's range in equal parts, each with the polynomial that is best in real numbers. Its
 * variable is the part of the segment that lies before the argument.
 *
 * @param origin where the first segment starts
 * @param bits a segment has 2^bits arguments; a lone one also takes any beyond those
 * @param pieces those segments in which any result matters
 */
record Segments(Target target, long origin, int bits, int count, int degree, List<Piece> pieces) {
  /** A segment is fitted on so many points, closer together towards its ends. */
  private static final int POINTS = 32;

  private static final double[] SPREAD =
      IntStream.rangeClosed(0, POINTS)
          .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * i / POINTS)) / 2)
          .toArray();

  /** One segment: its arguments, the points that it is fitted on, and the fit. */
  @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
  record Piece(
      int index, long start, long from, long to, double[] xs, double[] ys, Polynomial fit) {}

  /**
   * Returns the segments, unless one of them is further than this from any polynomial.
   *
   * @param hardest an argument near which a fit last failed, and this one starts
   */
  static Optional<Segments> of(
      Target target,
      long origin,
      int bits,
      int count,
      int degree,
      double allowed,
      AtomicLong hardest) {
    List<Piece> pieces = new ArrayList<>();
    int first =
        (int) Math.min(count - 1, Math.max(0, (Math.max(0, hardest.get() - origin) >> bits) - 1));
    for (int n = 0; n < count; n++) {
      int index = (n + first) % count;
      long start = origin + ((long) index << bits);
      long from = index == 0 ? target.from() : start;
      long to = index == count - 1 ? target.to() : start + (1L << bits) - 1;
      double[] xs = new double[POINTS + 1];
      double[] ys = new double[POINTS + 1];
      int known = 0;
      for (long i = 0, x = from - 1; i <= POINTS && x < to; i++) {
        x =
            Math.max(
                x + 1,
                Math.min(
                    to - POINTS + i,
                    i == POINTS ? to : from + Math.round(SPREAD[(int) i] * (double) (to - from))));
        xs[known] = Math.scalb((double) (x - start), -bits);
        ys[known] = target.at(x);
        known += Double.isNaN(ys[known]) ? 0 : 1;
      }
      if (known > 0) {
        Piece piece =
            piece(
                index,
                start,
                from,
                to,
                Arrays.copyOf(xs, known),
                Arrays.copyOf(ys, known),
                degree,
                allowed);
        if (!(piece.fit().error(piece.xs(), piece.ys()) <= allowed)
            || !Double.isFinite(Arrays.stream(piece.ys()).sum())) {
          hardest.set(from + (to - from) / 2);
          return Optional.empty();
        }
        pieces.add(piece);
      }
    }
    return Optional.of(new Segments(target, origin, bits, count, degree, pieces))
        .filter(any -> !pieces.isEmpty());
  }

  /** On a short stretch a needless power could get a huge coefficient. */
  private static Piece piece(
      int index,
      long start,
      long from,
      long to,
      double[] xs,
      double[] ys,
      int degree,
      double allowed) {
    for (int lower = xs[xs.length - 1] - xs[0] < 0.5 ? 0 : degree; ; lower++) {
      Polynomial fit = Polynomial.minimax(xs, ys, lower);
      if (lower == degree || fit.error(xs, ys) < allowed / POINTS) {
        return new Piece(index, start, from, to, xs, ys, fit);
      }
    }
  }

  /**
   * Returns how much larger a fit's error can be than on its points: it is a wave, whose crests may
   * lie between them.
   */
  double betweenPoints() {
    return 1 / StrictMath.cos(Math.PI * (degree + 1) / (2 * POINTS));
  }

  /** Returns the largest magnitude of the variable. */
  double reach() {
    return count > 1
        ? 1
        : Math.scalb(
            (double) Math.max(Math.abs(target.from() - origin), Math.abs(target.to() - origin)),
            -bits);
  }

  /** Returns a bound on what Horner's rule holds once it has added the coefficient of a power. */
  double magnitude(int power) {
    double reach = reach();
    double most = 0;
    for (Piece piece : pieces) {
      double sum = 0;
      for (int each = degree; each >= power; each--) {
        sum = sum * reach + Math.abs(piece.fit().coefficient(each));
      }
      most = Math.max(most, sum);
    }
    return most;
  }

  /** Returns -1 if a power's coefficients lean to the negative, and else 1. */
  int sign(int power) {
    return power > 0
            && pieces.stream().mapToDouble(piece -> piece.fit().coefficient(power)).sum() < 0
        ? -1
        : 1;
  }
}
