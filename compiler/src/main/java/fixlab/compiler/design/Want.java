package fixlab.compiler.design;

import fixlab.compiler.scaled.Bytes;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;

/**
 * What is asked of a term: its value times a positive number, within about an error.
 *
 * @param aligned places from which its own should differ by whole bytes, if that matters
 */
record Want(double scale, double error, OptionalInt aligned) {
  /** Returns a want for a term as it is, with any places. */
  static Want free(double error) {
    return new Want(1, error, OptionalInt.empty());
  }

  Want within(double part) {
    return new Want(scale, error * part, aligned);
  }

  Want times(double factor) {
    return new Want(scale * factor, error, aligned);
  }

  Want alignedWith(int places) {
    return new Want(scale, error, OptionalInt.of(places));
  }

  /** Returns the fewest places whose last is worth no more than the error. */
  int leastPlaces() {
    return -Math.getExponent(error);
  }

  /** Returns enough places for a term of this range: aligned, or else all that its bytes have. */
  int places(DoubleSummaryStatistics range) {
    double size = scale * Math.max(range.getMax(), -range.getMin()) + error;
    int whole = Math.getExponent(size) + 1 + (range.getMin() < 0 ? 1 : 0);
    return Bytes.roundUp(leastPlaces(), aligned.orElse(-whole));
  }
}
