package fixlab.dsl.internal.run;

import fixlab.avrsim.Assembler;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.Routine;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.fixcore.Format;
import org.jspecify.annotations.Nullable;

/**
 * Machine code, the rows to run it on, and what it is meant to compute.
 *
 * @param graph the meaning; null for a user's routine that is run against nothing
 * @param format the format of the result
 */
public record Job(
    Grid grid, @Nullable Graph graph, Format format, Routine routine, int flashBytes) {

  /** Returns the job of an expression, compiled for the chip. */
  public static Job of(Grid grid, Graph graph, Mcu mcu) {
    AvrFunction function = AvrCompiler.compile(graph, grid.parameters(), mcu);
    Program program = Assembler.assemble(mcu, function.sources());
    Routine routine = program.routine(function.entry(), grid.names().size());
    return new Job(grid, graph, graph.format(), routine, program.flashBytes());
  }

  /** Returns the value of the result's last bit. */
  public double lsb() {
    return 1.0 / (1 << format.fractionBits());
  }
}
