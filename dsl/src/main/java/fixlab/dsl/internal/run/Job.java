package fixlab.dsl.internal.run;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.Routine;
import fixlab.avrsim.RoutineFault;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Location;
import fixlab.avrsim.internal.interpret.Stepper;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Twins;
import fixlab.dsl.internal.input.Grid;
import fixlab.fixcore.Format;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Machine code, the rows to run it on, and what it is meant to compute.
 *
 * @param graph the meaning; null for a user's routine that has no twin and is run against nothing
 * @param format the format of the result, unless that is a float
 * @param ownCalls the user's functions that an expression calls, with their numbers of arguments
 */
public record Job(
    Grid grid,
    @Nullable Graph graph,
    Format format,
    Routine routine,
    int flashBytes,
    Map<String, Integer> ownCalls,
    StateInSram state) {
  /** Creates the job of one routine. */
  public Job(Grid grid, @Nullable Graph graph, Format format, Routine routine, int flashBytes) {
    this(grid, graph, format, routine, flashBytes, Map.of(), StateInSram.NONE);
  }

  /** Returns the job of an expression, compiled for the chip. */
  public static Job of(Grid grid, Graph graph, Mcu mcu) {
    return of(grid, graph, AvrCompiler.compile(graph, grid.parameters(), mcu));
  }

  /** Returns the job of an expression that is compiled already. */
  public static Job of(Grid grid, Graph graph, AvrFunction function) {
    Program program = function.program();
    Routine routine = program.routine(function.entry(), grid.names().size());
    return new Job(
        grid,
        Twins.substitute(graph).orElse(null),
        graph.format(),
        routine,
        program.flashBytes(),
        function.ownCalls(),
        new StateInSram(graph.state(), program.mcu().sramStart() + function.below().data().length));
  }

  /** Returns the value of the result's last bit. */
  public double lsb() {
    return 1.0 / (1 << format.fractionBits());
  }

  public Callee callee() {
    return routine.engines().callee();
  }

  /** Returns whether the result is an IEEE 754 number, of which Java's fixed point is no twin. */
  public boolean returnsFloat() {
    return isFloat(callee().convention().results().get(0));
  }

  /** Returns whether the routine takes an input, numbered as in the grid, as an IEEE 754 number. */
  boolean takesFloat(int input) {
    return isFloat(
        callee().convention().arguments().get(grid.parameters().indexOf(grid.names().get(input))));
  }

  /** Returns the number that a result stands for. */
  public double value(int bits) {
    return returnsFloat() ? Float.intBitsToFloat(bits) : bits * lsb();
  }

  /** Returns a result's bits, as {@code 0xfca0}. */
  public String hex(int bits) {
    return returnsFloat()
        ? "0x" + HexFormat.of().toHexDigits(bits)
        : format.ofBits(bits).toHexString();
  }

  /**
   * Runs one row in slow motion.
   *
   * @throws CheckFailedException if the routine breaks a rule
   */
  public void step(Stepper stepper, long row, Stepper.Watcher watcher) {
    List<String> names = grid.names();
    List<Location> places = callee().convention().arguments();
    int[] arguments = grid.parameters().stream().mapToInt(names::indexOf).toArray();
    for (int i = 0; i < arguments.length; i++) {
      int input = arguments[i];
      arguments[i] =
          isFloat(places.get(i))
              ? Float.floatToIntBits((float) grid.given(input, row))
              : grid.bits(input, row);
    }
    try {
      stepper.run(arguments, watcher);
    } catch (RoutineFault fault) {
      throw failure(fault, row);
    }
  }

  /** Returns a fault with the input that led to it. */
  CheckFailedException failure(RoutineFault fault, long row) {
    String input = grid.names().isEmpty() ? "" : "\ninput: " + grid.describeBits(row);
    String step = grid.isSequence() ? "\nstep: " + row : "";
    return new CheckFailedException(fault.getMessage() + input + step, fault);
  }

  private static boolean isFloat(Location location) {
    return location.addresses().size() == Float.BYTES;
  }
}
