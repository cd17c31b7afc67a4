package fixlab.dsl.internal.run;

/** The least, mean and most cycles over some rows. */
public final class Cycles {
  private int least = Integer.MAX_VALUE;
  private int most;
  private long sum;
  private long rows;

  void add(Batch batch) {
    int[] cycles = batch.cycles();
    int count = batch.rows();
    int low = least;
    int high = most;
    long total = 0;
    for (int i = 0; i < count; i++) {
      low = Math.min(low, cycles[i]);
      high = Math.max(high, cycles[i]);
      total += cycles[i];
    }
    least = low;
    most = high;
    sum += total;
    rows += count;
  }

  void merge(Cycles other) {
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    sum += other.sum;
    rows += other.rows;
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
