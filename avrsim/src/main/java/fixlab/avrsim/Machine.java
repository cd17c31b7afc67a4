package fixlab.avrsim;

/**
 * Runs one routine on an emulated AVR, for one thread. Every call starts from the same machine
 * state. Calls come in batches so that a machine can keep that state in JVM locals.
 */
public interface Machine {
  /**
   * Calls the routine once for each of the first {@code rows} rows.
   *
   * @param arguments a column for each parameter: {@code arguments[parameter][row]}
   * @param results receives each row's result, sign-extended
   * @param cycles receives each row's cycles, from the first instruction through {@code ret}
   * @throws RoutineFault at the first row for which the routine breaks a rule
   * @throws java.util.concurrent.CancellationException soon after the thread is interrupted
   */
  void call(int[][] arguments, int rows, int[] results, int[] cycles);
}
