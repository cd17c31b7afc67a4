package fixlab.engine.run;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Grid;
import java.util.Arrays;

/**
 * Every row of a run, as columns, with their summary. Each chunk of a sweep has a summary of its
 * own, and writes its own stretch of the shared arrays.
 *
 * @param state for each variable, its bits on the AVR after each step
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are buffers, and are never compared.
public record Rows(
    Summary summary,
    int[] avr,
    int[] cycles,
    int[] java,
    int[] flags,
    double[] exact,
    int[][] state)
    implements Tally<Rows> {
  /** The most rows in a table. */
  public static final int MAX_ROWS = 1 << 21;

  /** The most cells in the columns of inputs and state: the most rows, for up to 21 of them. */
  private static final long MAX_INPUT_CELLS = 21L * MAX_ROWS;

  /** Runs a job, and keeps every row. */
  public static Rows of(Job job, Sweep sweep) {
    Grid grid = job.grid();
    int variables = job.code().state().size();
    long limit = Math.min(MAX_ROWS, MAX_INPUT_CELLS / Math.max(1, grid.names().size() + variables));
    if (grid.rows() > limit) {
      throw new BadInputException(
          ("the inputs make %s rows, and a table holds at most %s; narrow them, or use --summary"
                  + " (in Groovy, summary(...) { }), which streams")
              .formatted(Wording.count(grid.rows()), Wording.count(limit)));
    }
    int[][] ints = new int[4][(int) grid.rows()];
    int[][] state = new int[variables][(int) grid.rows()];
    double[] exact = new double[(int) grid.rows()];
    Arrays.fill(exact, Double.NaN);
    return sweep.run(
        job, () -> new Rows(new Summary(job), ints[0], ints[1], ints[2], ints[3], exact, state));
  }

  @Override
  public void add(RowBatch batch) {
    summary.add(batch);
    int first = (int) batch.first();
    System.arraycopy(batch.avr(), 0, avr, first, batch.rows());
    System.arraycopy(batch.cycles(), 0, cycles, first, batch.rows());
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(batch.state(i), 0, state[i], first, batch.rows());
    }
    if (summary.job().meaning() != null) {
      System.arraycopy(batch.java(), 0, java, first, batch.rows());
    }
    if (summary.job().hasExact()) {
      System.arraycopy(batch.flags(), 0, flags, first, batch.rows());
      System.arraycopy(batch.exact(), 0, exact, first, batch.rows());
    }
  }

  @Override
  public void merge(Rows later) {
    summary.merge(later.summary);
  }
}
