package fixlab.engine.run;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.NumberType;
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
  private final boolean seeksWorst;
  private long leftOut;
  private long beyond;
  private @Nullable Counterexample counterexample;

  /**
   * A row and the bits that the routine gave.
   *
   * @param expected Java's value or, with a tolerance, the exact one
   * @param error in LSBs; infinite for a float that is no number
   */
  public record Counterexample(long row, double expected, int avr, double error) {}

  public Verifier(Job job, OptionalDouble tolerance) {
    this(job, tolerance, false);
  }

  private Verifier(Job job, OptionalDouble tolerance, boolean seeksWorst) {
    this.job = job;
    this.tolerance = tolerance;
    this.seeksWorst = seeksWorst;
  }

  /** Returns one that goes on past the first wrong row, and keeps the worst. */
  public static Verifier ofWorst(Job job, double tolerance) {
    return new Verifier(job, OptionalDouble.of(tolerance), true);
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
    if (tolerance.isPresent()) {
      addErrors(batch);
      return;
    }
    int i = batch.firstMismatch();
    if (i >= 0) {
      counterexample =
          new Counterexample(
              batch.first() + i, job.result().value(batch.java()[i]), batch.avr()[i], 0);
    }
  }

  private void addErrors(RowBatch batch) {
    double[] exact = batch.exact();
    double[] avr = batch.values();
    double scale = 1 / job.result().lsb();
    NumberType type = job.result();
    double most = (double) job.result().format().most();
    double allowed = tolerance.orElseThrow() + Math.max(ROUNDING, 2 * Math.ulp(most));
    for (int i = 0; i < batch.rows() && !isSettled(); i++) {
      double error = Double.isNaN(avr[i]) ? Double.POSITIVE_INFINITY : (avr[i] - exact[i]) * scale;
      if (!type.holds(exact[i])) {
        leftOut++;
      } else if (Math.abs(error) > allowed) {
        beyond++;
        if (isWorse(error)) {
          counterexample = new Counterexample(batch.first() + i, exact[i], batch.avr()[i], error);
        }
      }
    }
  }

  private boolean isWorse(double error) {
    return counterexample == null || Math.abs(error) > Math.abs(counterexample.error());
  }

  @Override
  public void merge(Verifier later) {
    cycles.merge(later.cycles);
    leftOut += later.leftOut;
    beyond += later.beyond;
    if (later.counterexample != null && isWorse(later.counterexample.error())) {
      counterexample = later.counterexample;
    }
  }

  @Override
  public boolean isSettled() {
    return counterexample != null && !seeksWorst;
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

  /** Returns how many rows were seen beyond the tolerance. */
  public long beyond() {
    return beyond;
  }

  public Optional<Counterexample> counterexample() {
    return Optional.ofNullable(counterexample);
  }
}
