package fixlab.avrsim.internal.call;

/** The columns of many calls, with a row for each call. The arrays are the caller's own. */
public final class Batch {
  private final int[][] arguments;
  private final int[][] results;
  private final int[] cycles;

  public Batch(int[][] arguments, int[][] results, int[] cycles) {
    this.arguments = arguments;
    this.results = results;
    this.cycles = cycles;
  }

  /** Returns a column for each of the convention's arguments. */
  public int[][] arguments() {
    return arguments;
  }

  /** Returns a column for each of the convention's results, which are sign-extended. */
  public int[][] results() {
    return results;
  }

  public int[] cycles() {
    return cycles;
  }
}
