package fixlab.dsl.internal.explain;

import fixlab.avrsim.internal.interpret.Stepper;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.run.Job;
import java.util.Map;

/**
 * The cycles of one call of a compiled expression, shared out among its nodes as they are spent.
 */
final class Costs implements Stepper.Watcher {
  private final Map<Integer, Integer> owners;
  private final int entry;
  private final int[] cycles;
  private int owner = AvrFunction.FRAME;
  private int last;

  Costs(Graph graph, AvrFunction function, Job job, long row) {
    owners = function.owners().isEmpty() ? Map.of(0, graph.result()) : function.owners();
    entry = job.callee().entry();
    cycles = new int[graph.nodes().size() + 1];
    job.step(new Stepper(job.callee()), row, this);
    // The last instruction is the function's ret, even where a routine that it jumped to has it.
    cycles[owner + 1] -= last;
    cycles[AvrFunction.FRAME + 1] += last;
  }

  @Override
  public void ran(int address, int spent) {
    owner = owners.getOrDefault(address - entry, owner);
    cycles[owner + 1] += spent;
    last = spent;
  }

  /** Returns the cycles of a node, or of {@link AvrFunction#FRAME}. */
  int of(int node) {
    return cycles[node + 1];
  }
}
