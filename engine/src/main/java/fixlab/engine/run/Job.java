package fixlab.engine.run;

import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.emulator.Stepper;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.TwinSubstitution;
import fixlab.engine.input.Grid;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Machine code, the rows to run it on, and what it is meant to compute.
 *
 * @param meaning a graph that Java can evaluate; null for a user's routine that has no twin
 * @param reference a real formula that gives the exact result in the meaning's place
 */
public record Job(Grid grid, @Nullable Graph meaning, MachineCode code, @Nullable Graph reference) {
  public Job(Grid grid, @Nullable Graph meaning, MachineCode code) {
    this(grid, meaning, code, null);
  }

  /** Returns whether its rows have an exact result to be judged by. */
  public boolean hasExact() {
    return meaning != null || reference != null;
  }

  /**
   * Returns a job in whose meaning each call of a user's routine stands for that routine's twin.
   */
  public static Job of(
      Grid grid, Optional<Graph> meaning, MachineCode code, Optional<Graph> reference) {
    return new Job(
        grid,
        meaning.flatMap(TwinSubstitution::substitute).orElse(null),
        code,
        reference.orElse(null));
  }

  /** Returns this job on other rows. */
  public Job on(Grid rows) {
    return new Job(rows, meaning, code, reference);
  }

  /** Returns whether each call finds the variables as the last left them. */
  public boolean keepsState() {
    return grid.isSequence() || !code.state().isEmpty();
  }

  public NumberType result() {
    return code.result();
  }

  /** Returns whether the code takes an input, numbered as in the grid, as a float. */
  boolean takesFloat(int input) {
    return code.signature()
        .arguments()
        .get(grid.parameters().indexOf(grid.names().get(input)))
        .isFloat();
  }

  /**
   * Runs one row an instruction at a time, and returns the bits of its result.
   *
   * @throws CheckFailedException if the routine breaks a rule
   */
  public int step(Stepper stepper, long row, Stepper.Watcher watcher) {
    try {
      return stepper.run(arguments(row), watcher);
    } catch (CallFault fault) {
      throw failure(fault, row);
    }
  }

  int[] arguments(long row) {
    return grid.parameters().stream()
        .mapToInt(grid.names()::indexOf)
        .map(
            input ->
                takesFloat(input)
                    ? Float.floatToIntBits((float) grid.given(input, row))
                    : grid.bits(input, row))
        .toArray();
  }

  /** Returns a fault with the input that led to it. */
  CheckFailedException failure(CallFault fault, long row) {
    String input = grid.names().isEmpty() ? "" : "\ninput: " + grid.describeBits(row);
    String step = grid.isSequence() ? "\nstep: " + row : "";
    return new CheckFailedException(fault.getMessage() + input + step, fault);
  }
}
