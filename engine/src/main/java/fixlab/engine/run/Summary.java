package fixlab.engine.run;

import java.util.stream.IntStream;

/** The statistics of a run: cycles, errors, and how many rows have each flag. */
public final class Summary implements Tally<Summary> {
  private final Job job;
  private final CycleStatistics cycles = new CycleStatistics();
  private final ErrorStatistics errors = new ErrorStatistics();
  private final ErrorStatistics unflaggedErrors = new ErrorStatistics();
  private final long[] rowsByFlags = new long[Flag.SETS];
  private final long[] firstRowByFlags = new long[Flag.SETS];

  public Summary(Job job) {
    this.job = job;
  }

  @Override
  public void add(RowBatch batch) {
    cycles.add(batch);
    if (!job.hasExact()) {
      return;
    }
    double[] avr = batch.values();
    int[] flags = batch.flags();
    double[] exact = batch.exact();

    for (int i = 0; i < batch.rows(); i++) {
      if (rowsByFlags[flags[i]]++ == 0) {
        firstRowByFlags[flags[i]] = batch.first() + i;
      }
      double error = avr[i] - exact[i];
      if (!Double.isNaN(error)) {
        errors.add(batch.first() + i, error);
        if (flags[i] == 0) {
          unflaggedErrors.add(batch.first() + i, error);
        }
      }
    }
  }

  @Override
  public void merge(Summary later) {
    cycles.merge(later.cycles);
    errors.merge(later.errors);
    unflaggedErrors.merge(later.unflaggedErrors);
    for (int flags = 0; flags < Flag.SETS; flags++) {
      if (rowsByFlags[flags] == 0) {
        firstRowByFlags[flags] = later.firstRowByFlags[flags];
      }
      rowsByFlags[flags] += later.rowsByFlags[flags];
    }
  }

  public Job job() {
    return job;
  }

  public CycleStatistics cycles() {
    return cycles;
  }

  /** Returns the errors of all rows that have an exact result. */
  public ErrorStatistics errors() {
    return errors;
  }

  /** Returns the errors of the rows without a flag: one overflow would hide all the rounding. */
  public ErrorStatistics unflaggedErrors() {
    return unflaggedErrors;
  }

  public long rowsWith(Flag flag) {
    return IntStream.range(0, Flag.SETS)
        .filter(flag::isIn)
        .mapToLong(set -> rowsByFlags[set])
        .sum();
  }

  /** Returns the first row that has a flag; there must be one. */
  public long firstRowWith(Flag flag) {
    return IntStream.range(0, Flag.SETS)
        .filter(set -> flag.isIn(set) && rowsByFlags[set] > 0)
        .mapToLong(set -> firstRowByFlags[set])
        .min()
        .orElseThrow();
  }
}
