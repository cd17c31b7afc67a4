package fixlab.engine.internal.explain;

import fixlab.avrsim.emulator.Stepper;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.engine.run.Job;
import java.util.Map;

/**
 * The cycles of one call of a compiled expression, shared out among its nodes as they are spent.
 */
final class CycleShares implements Stepper.Watcher {
  private final Map<Integer, Integer> owners;
  private final int entry;
  private final int[] cycles;
  private int owner = CompiledExpression.FRAME;
  private int last;

  CycleShares(CompiledExpression function, Job job, long row) {
    owners = function.owners();
    entry = job.code().subroutine().entry();
    cycles = new int[function.graph().nodes().size() + 1];
    job.step(job.code().subroutine().stepper(), row, this);
    // The last instruction is the function's ret, even where a routine that it jumped to has it.
    cycles[owner + 1] -= last;
    cycles[CompiledExpression.FRAME + 1] += last;
  }

  @Override
  public void ran(int address, int spent) {
    owner = owners.getOrDefault(address - entry, owner);
    cycles[owner + 1] += spent;
    last = spent;
  }

  /** Returns the cycles of a node, or of {@link CompiledExpression#FRAME}. */
  int of(int node) {
    return cycles[node + 1];
  }
}
