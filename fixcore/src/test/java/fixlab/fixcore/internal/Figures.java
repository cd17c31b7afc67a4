package fixlab.fixcore.internal;

import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;

/**
 * What a routine costs and how wrong it is. The errors, in LSBs, and the mean leave out the inputs
 * that raise a flag.
 */
record Figures(
    double worstError, double rmsError, Cycles cycles, double meanCycles, int flashBytes) {
  static Figures measure(Variant variant, Inputs inputs) {
    Sweep.Check sameAsTwin = Sweep.sameAsTwin(variant);
    JavaTwin twin = variant.twin();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    IntSummaryStatistics unflagged = new IntSummaryStatistics();
    IntSummaryStatistics all =
        Sweep.run(
            variant.routine(),
            variant.operation().arity(),
            inputs,
            (a, b, results, cycles, rows) -> {
              sameAsTwin.accept(a, b, results, cycles, rows);
              synchronized (squares) {
                for (int i = 0; i < rows; i++) {
                  if (Outcome.flags(twin.apply(a[i], b[i])) == 0) {
                    squares.accept(Math.pow(variant.error(a[i], b[i], results[i]), 2));
                    unflagged.accept(cycles[i]);
                  }
                }
              }
            });
    return of(squares, all, unflagged, variant.image().flashBytes());
  }

  static Figures of(
      DoubleSummaryStatistics squaredErrors,
      IntSummaryStatistics allCycles,
      IntSummaryStatistics unflaggedCycles,
      int flashBytes) {
    return new Figures(
        Math.sqrt(squaredErrors.getMax()),
        Math.sqrt(squaredErrors.getAverage()),
        Cycles.of(allCycles),
        unflaggedCycles.getAverage(),
        flashBytes);
  }
}
