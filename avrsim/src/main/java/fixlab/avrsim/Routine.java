package fixlab.avrsim;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.emulator.Subroutine;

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
  private final Subroutine subroutine;

  Routine(Subroutine subroutine) {
    this.subroutine = subroutine;
  }

  /**
   * Returns a new machine, for one thread.
   *
   * @param expectedCalls about how many calls the whole job has; it affects only the speed
   */
  public Machine machine(long expectedCalls) {
    ExecutionEngine engine = subroutine.engine(expectedCalls);
    int parameters = subroutine.convention().arguments().size();
    return (arguments, rows, results, cycles) -> {
      if (arguments.length != parameters) {
        throw new IllegalArgumentException(
            "the routine takes " + parameters + " columns of arguments, not " + arguments.length);
      }
      int shortest = Math.min(results.length, cycles.length);
      for (int[] column : arguments) {
        shortest = Math.min(shortest, column.length);
      }
      if (rows < 0 || rows > shortest) {
        throw new IllegalArgumentException(rows + " rows do not fit columns of " + shortest);
      }
      try {
        engine.run(new CallBatch(arguments, new int[][] {results}, cycles), 0, rows);
      } catch (CallFault fault) {
        throw new RoutineFault(String.valueOf(fault.getMessage()), fault.row());
      }
    };
  }
}
