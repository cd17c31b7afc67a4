package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.RoutineFault;
import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Engine;
import fixlab.avrsim.internal.cpu.Cell;
import java.util.Arrays;

/** Runs calls in slow motion, for traces and profiles. The engines pay nothing for it. */
public final class Stepper {
  private final Callee callee;
  private final Call call;

  /** Sees the machine between instructions. */
  public interface Watcher {
    /** The arguments are in place, and the first instruction is next. */
    default void begun() {}

    /** The instruction at a word address has run, in so many cycles. */
    void ran(int address, int cycles);
  }

  public Stepper(Callee callee) {
    this.callee = callee;
    this.call = new Call(callee, Observer.NONE);
  }

  /**
   * Makes one call.
   *
   * @throws RoutineFault if it breaks a rule, after the watcher has seen all that ran
   */
  public void run(int[] arguments, Watcher watcher) {
    Batch batch =
        new Batch(
            Arrays.stream(arguments).mapToObj(value -> new int[] {value}).toArray(int[][]::new),
            new int[callee.convention().results().size()][1],
            new int[1]);
    Core core = call.core();
    Engine.pollInterrupt();
    try {
      call.begin(batch, 0);
      watcher.begun();
      while (!core.returned() && core.cycles() <= Callee.CYCLE_LIMIT) {
        int before = core.cycles();
        core.step();
        watcher.ran(core.lastPc(), core.cycles() - before);
      }
      call.finish(batch, 0);
    } catch (Violation violation) {
      throw new RoutineFault(new Diagnosis(callee, batch, 0, violation, core).message(), 0);
    }
  }

  /** Returns the {@link Cell} at a data address. */
  public int cell(int address) {
    return call.core().cell(address);
  }

  /** Returns the word address of the next instruction. */
  public int next() {
    return call.core().pc();
  }

  /** Returns the cycles of the call so far. */
  public int cycles() {
    return call.core().cycles();
  }
}
