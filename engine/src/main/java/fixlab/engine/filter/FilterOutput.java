package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.RowBatch;
import fixlab.engine.run.Summary;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Tally;
import fixlab.engine.signal.Samples;
import fixlab.engine.table.Digits;

/**
 * A filter's output samples on the AVR, with their statistics. It is lighter than the whole table.
 */
public final class FilterOutput implements Tally<FilterOutput> {
  private final double[] values;
  private final Summary summary;
  private double signalEnergy;
  private double noiseEnergy;

  private FilterOutput(Job job, double[] values) {
    this.values = values;
    this.summary = new Summary(job);
  }

  /** Runs a filter. */
  public static FilterOutput of(FixedFilter filter, Samples signal) {
    return of(filter, signal, CurrentProgress.get());
  }

  static FilterOutput of(FixedFilter filter, Samples signal, Progress progress) {
    Job job = filter.job(signal);
    double[] values = new double[signal.size()];
    return Sweep.onAllCores(progress).run(job, () -> new FilterOutput(job, values));
  }

  @Override
  public void add(RowBatch batch) {
    summary.add(batch);
    double[] avr = batch.values();
    double[] exact = batch.exact();
    System.arraycopy(avr, 0, values, (int) batch.first(), batch.rows());
    for (int i = 0; i < batch.rows(); i++) {
      signalEnergy += exact[i] * exact[i];
      noiseEnergy += (avr[i] - exact[i]) * (avr[i] - exact[i]);
    }
  }

  @Override
  public void merge(FilterOutput later) {
    summary.merge(later.summary);
    signalEnergy += later.signalEnergy;
    noiseEnergy += later.noiseEnergy;
  }

  public double get(int sample) {
    return values[sample];
  }

  Summary summary() {
    return summary;
  }

  /** Returns, in decibels, the energy of the exact output over that of the AVR's error. */
  public double signalToNoise() {
    return 10 * StrictMath.log10(signalEnergy / noiseEnergy);
  }

  /** Returns the samples in a second at which the slowest of them leaves no time to spare. */
  public long highestRate(double clockHertz) {
    if (!(clockHertz >= 1000 && clockHertz <= 1e12)) {
      throw new BadInputException(
          "the clock is in hertz, such as 16e6, not " + Digits.result(clockHertz));
    }
    return (long) (clockHertz / summary.cycles().most());
  }

  /** Returns whether Java and the AVR differ on a sample. */
  public boolean hasMismatch() {
    return summary.rowsWith(Flag.MISMATCH) > 0;
  }
}
