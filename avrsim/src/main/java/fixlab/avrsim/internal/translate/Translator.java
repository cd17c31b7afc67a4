package fixlab.avrsim.internal.translate;

import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.ColumnLoops;
import fixlab.avrsim.internal.translate.ir.DeadCode;
import fixlab.avrsim.internal.translate.jvm.Bytecode;
import fixlab.avrsim.internal.translate.lower.Explorer;
import fixlab.avrsim.internal.translate.lower.Observations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the translation of one routine, for all the threads that call it. */
public final class Translator {
  private final Callee callee;
  private final Observations observations = new Observations();
  private volatile @Nullable Bytecode latest;
  private int observed;

  public Translator(Callee callee) {
    this.callee = callee;
  }

  public Callee callee() {
    return callee;
  }

  /** Returns the observer through which an interpreter informs the next translation. */
  public Observer observer() {
    return observations;
  }

  /** Returns the latest translation, and makes the first if there is none. */
  public Bytecode latest() {
    Bytecode known = latest;
    return known == null ? refresh() : known;
  }

  /** Returns a translation that provides for everything observed so far. */
  synchronized Bytecode refresh() {
    Bytecode known = latest;
    if (known == null || observed != observations.count()) {
      observed = observations.count();
      List<BasicBlock> blocks = DeadCode.remove(Explorer.lower(callee, observations));
      known =
          new Bytecode(callee, ColumnLoops.recast(blocks, callee.convention().results().size()));
      latest = known;
    }
    return known;
  }
}
