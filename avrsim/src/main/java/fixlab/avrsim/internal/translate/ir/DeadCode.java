package fixlab.avrsim.internal.translate.ir;

import fixlab.avrsim.internal.cpu.DataSpace;
import java.util.BitSet;
import java.util.List;

/** Takes out what cannot change a result: unread flags, and pushes whose pops were worked out. */
public final class DeadCode {
  private DeadCode() {}

  /** Returns the blocks without the assignments and stores that nothing reads. */
  public static List<BasicBlock> remove(List<BasicBlock> blocks) {
    List<BasicBlock> pruned = new Liveness(blocks).pruned();
    BitSet loaded = loadedAddresses(pruned);
    List<BasicBlock> stored =
        pruned.stream()
            .map(
                block ->
                    block.with(
                        block.statements().stream().filter(each -> matters(each, loaded)).toList()))
            .toList();
    return new Liveness(stored).pruned();
  }

  private static boolean matters(Statement statement, BitSet loaded) {
    return !(statement instanceof Statement.Store store
        && store.array().equals(Array.MEMORY)
        && store.index() instanceof IntExpr.Constant address
        && !loaded.get(address.value()));
  }

  private static BitSet loadedAddresses(List<BasicBlock> blocks) {
    BitSet loaded = new BitSet();
    for (BasicBlock block : blocks) {
      for (Statement statement : block.statements()) {
        statement.operands().forEach(operand -> operand.visit(part -> noteLoad(part, loaded)));
      }
    }
    return loaded;
  }

  private static void noteLoad(IntExpr expr, BitSet loaded) {
    if (expr instanceof IntExpr.Element element && element.array().equals(Array.MEMORY)) {
      if (element.index() instanceof IntExpr.Constant address) {
        loaded.set(address.value());
      } else {
        loaded.set(0, DataSpace.CELLS);
      }
    }
  }
}
