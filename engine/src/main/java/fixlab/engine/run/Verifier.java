package fixlab.engine.run;

import fixlab.avrsim.error.BadInputException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the first row on which a routine is wrong. Without a tolerance its bits must be Java's;
 * with one, its value must lie within so many LSBs of the exact result wherever that exists and
 * fits the format.
 */
public final class Verifier implements Tally<Verifier> {
  /**
   * In LSBs: an error of just the tolerance must pass, though the exact value is a rounded double.
   */
  private static final double ROUNDING = 1e-8;

  private final Job job;
  private final OptionalDouble tolerance;
  private final CycleStatistics cycles = new CycleStatistics();
  private long leftOut;
  private @Nullable Counterexample counterexample;

  /** A row, Java's bits and the exact value for it, and the bits that the routine gave. */
  public record Counterexample(long row, int java, double exact, int avr) {}

  public Verifier(Job job, OptionalDouble tolerance) {
    this.job = job;
    this.tolerance = tolerance;
  }

  /** Refuses a number that is no tolerance. */
  public static void requireTolerance(double lsbs) {
    if (!(lsbs >= 0 && Double.isFinite(lsbs))) {
      throw new BadInputException("the tolerance must be 0 or more LSBs, not " + lsbs);
    }
  }

  @Override
  public void add(RowBatch batch) {
    cycles.add(batch);
    int i = tolerance.isEmpty() ? batch.firstMismatch() : firstBeyondTolerance(batch);
    if (i >= 0) {
      counterexample =
          new Counterexample(batch.first() + i, batch.java()[i], batch.exact()[i], batch.avr()[i]);
    }
  }

  private int firstBeyondTolerance(RowBatch batch) {
    double[] exact = batch.exact();
    double[] avr = batch.values();
    double scale = 1 / job.result().lsb();
    double least = (double) job.result().format().least();
    double most = (double) job.result().format().most();
    double allowed = tolerance.orElseThrow() + Math.max(ROUNDING, 2 * Math.ulp(most));
    for (int i = 0; i < batch.rows(); i++) {
      double wanted = exact[i] * scale;
      if (!(wanted >= least && wanted <= most)) {
        leftOut++;
      } else if (Double.isNaN(avr[i]) || Math.abs(avr[i] * scale - wanted) > allowed) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public void merge(Verifier later) {
    cycles.merge(later.cycles);
    leftOut += later.leftOut;
    counterexample = later.counterexample;
  }

  @Override
  public boolean isSettled() {
    return counterexample != null;
  }

  public Job job() {
    return job;
  }

  public OptionalDouble tolerance() {
    return tolerance;
  }

  public CycleStatistics cycles() {
    return cycles;
  }

  /** Returns how many rows had no exact result in range to compare with. */
  public long leftOut() {
    return leftOut;
  }

  public Optional<Counterexample> counterexample() {
    return Optional.ofNullable(counterexample);
  }
}
