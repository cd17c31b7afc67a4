package fixlab.dsl.internal.filter;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.run.Batch;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Summary;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.run.Tally;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.table.Digits;

/** What the AVR made of a signal, without the rest of the table. */
public final class Output implements Tally<Output> {
  private final double[] values;
  private final Summary summary;
  private double signalEnergy;
  private double noiseEnergy;

  private Output(Job job, double[] values) {
    this.values = values;
    this.summary = new Summary(job);
  }

  /** Runs a filter. */
  public static Output of(FixedFilter filter, Samples signal, Progress progress) {
    Job job = filter.job(signal);
    double[] values = new double[signal.size()];
    return Sweep.onAllCores(progress).run(job, () -> new Output(job, values));
  }

  @Override
  public void add(Batch batch) {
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
  public void merge(Output later) {
    summary.merge(later.summary);
    signalEnergy += later.signalEnergy;
    noiseEnergy += later.noiseEnergy;
  }

  public double get(int sample) {
    return values[sample];
  }

  public Summary summary() {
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
}
