package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the variables whose values can still matter. Most flags never do. */
public final class Liveness {
  private final List<BasicBlock> blocks;
  private final List<BitSet> live = new ArrayList<>();

  public Liveness(List<BasicBlock> blocks) {
    this.blocks = blocks;
    List<List<Integer>> predecessors = predecessors(blocks);
    blocks.forEach(block -> live.add(new BitSet()));
    BitSet pending = new BitSet();
    pending.set(0, blocks.size());
    while (!pending.isEmpty()) {
      int index = pending.length() - 1;
      pending.clear(index);
      BitSet before = walkBack(blocks.get(index), new ArrayDeque<>());
      if (!before.equals(live.set(index, before))) {
        predecessors.get(index).forEach(pending::set);
      }
    }
  }

  /** Returns, for each block, the blocks that lead to it. */
  public static List<List<Integer>> predecessors(List<BasicBlock> blocks) {
    List<List<Integer>> predecessors = new ArrayList<>();
    blocks.forEach(block -> predecessors.add(new ArrayList<>()));
    for (int index = 0; index < blocks.size(); index++) {
      for (int successor : blocks.get(index).successors()) {
        predecessors.get(successor).add(index);
      }
    }
    return predecessors;
  }

  /** Returns the variables that matter at the start of a block, or at one of the two ends. */
  public IntStream at(int block) {
    return block < 0 ? IntStream.of(Variables.ROW) : live.get(block).stream();
  }

  /** Returns the blocks without the assignments that do not matter. */
  public List<BasicBlock> pruned() {
    List<BasicBlock> pruned = new ArrayList<>();
    for (BasicBlock block : blocks) {
      Deque<Statement> needed = new ArrayDeque<>();
      walkBack(block, needed);
      pruned.add(block.with(List.copyOf(needed)));
    }
    return pruned;
  }

  private BitSet walkBack(BasicBlock block, Deque<Statement> needed) {
    BitSet now = new BitSet();
    now.set(Variables.ROW);
    block.successors().forEach(successor -> now.or(live.get(successor)));
    if (block.condition() != null) {
      use(block.condition().left(), now);
      use(block.condition().right(), now);
    }
    for (int i = block.statements().size() - 1; i >= 0; i--) {
      Statement statement = block.statements().get(i);
      if (statement instanceof Statement.Assign assign) {
        if (!now.get(assign.variable())) {
          continue;
        }
        now.clear(assign.variable());
      }
      statement.operands().forEach(operand -> use(operand, now));
      needed.addFirst(statement);
    }
    return now;
  }

  private static void use(IntExpr expr, BitSet variables) {
    expr.visit(
        part -> {
          if (part instanceof IntExpr.Variable variable) {
            variables.set(variable.number());
          }
        });
  }
}
