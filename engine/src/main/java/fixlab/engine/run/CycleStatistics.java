package fixlab.engine.run;

import java.util.Arrays;

/** The least, mean and most cycles over some rows. */
public final class CycleStatistics {
  private int least = Integer.MAX_VALUE;
  private int most;
  private long sum;
  private long rows;

  public void add(RowBatch batch) {
    int[] cycles = batch.cycles();
    int count = batch.rows();
    if (count > 0 && Arrays.mismatch(cycles, 0, count - 1, cycles, 1, count) < 0) {
      // All alike, as where a routine has no branch; that test is far quicker than the loop.
      add(cycles[0], cycles[0], (long) cycles[0] * count, count);
      return;
    }
    int low = least;
    int high = most;
    long total = 0;
    for (int i = 0; i < count; i++) {
      low = Math.min(low, cycles[i]);
      high = Math.max(high, cycles[i]);
      total += cycles[i];
    }
    add(low, high, total, count);
  }

  public void merge(CycleStatistics other) {
    add(other.least, other.most, other.sum, other.rows);
  }

  private void add(int low, int high, long total, long count) {
    least = Math.min(least, low);
    most = Math.max(most, high);
    sum += total;
    rows += count;
  }

  public long sum() {
    return sum;
  }

  public long rows() {
    return rows;
  }

  public int least() {
    return least;
  }

  public double mean() {
    return (double) sum / rows;
  }

  public int most() {
    return most;
  }
}
