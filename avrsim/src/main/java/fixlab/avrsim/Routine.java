package fixlab.avrsim;

import fixlab.avrsim.internal.engine.Engines;

/**
 * A function of a {@link Program}, ready to be called:
 *
 * <pre>{@code
 * int[] results = new int[1];
 * int[] cycles = new int[1];
 * program.routine("add", 2).machine(1).call(new int[][] {{3}, {4}}, 1, results, cycles);
 * }</pre>
 *
 * <p>Threads may share a routine, each with a machine of its own.
 */
public final class Routine {
  private final Engines engines;

  /** Not for users: {@link Program#routine} makes routines. */
  public Routine(Engines engines) {
    this.engines = engines;
  }

  /**
   * Returns a new machine, for one thread.
   *
   * @param expectedCalls about how many calls the whole job has; it affects only the speed
   */
  public Machine machine(long expectedCalls) {
    return engines.machine(engines.forJob(expectedCalls));
  }

  /** Not for users: the result's type is internal and may change. */
  public Engines engines() {
    return engines;
  }
}
