package fixlab.avrsim.internal.translate;

import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Engine;
import fixlab.avrsim.internal.cpu.Pages;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.translate.ir.Block;
import fixlab.avrsim.internal.translate.ir.Variables;
import fixlab.avrsim.internal.translate.jvm.Bytecode;
import org.jspecify.annotations.Nullable;

/** Runs calls on translated code, and those that it hands back on the interpreter. */
public final class TranslatedEngine implements Engine {
  private static final int ROWS_BETWEEN_POLLS = 1024;

  /** Patience doubles with each translation, so that a trickle of news cannot keep HotSpot busy. */
  private static final long LARGEST_RISE = 100_000_000;

  private final Translator translator;

  private final Interpreter interpreter;
  private final int[] initial;
  private final int[] memory;
  private final int[] frame = new int[Variables.COUNT];
  private @Nullable Bytecode bytecode;
  private long patience;
  private long handedBack;
  private long interpretedCycles;

  /**
   * Creates an engine.
   *
   * @param patience the cycles to spend on rows handed back before asking for a translation that
   *     provides for what they did
   */
  public TranslatedEngine(Translator translator, long patience) {
    this.translator = translator;
    this.patience = patience;
    this.interpreter = new Interpreter(translator.callee(), translator.observer());
    this.initial = translator.callee().cells();
    this.memory = translator.callee().cells();
  }

  @Override
  public void run(Batch batch, int from, int to) {
    int row = from;
    while (row < to) {
      Engine.pollInterrupt();
      Bytecode latest = translator.latest();
      if (latest != bytecode) {
        // A translation puts back only the memory that it reads itself.
        restoreMemory();
        bytecode = latest;
        patience += Math.min(patience, LARGEST_RISE);
      }
      frame[Variables.ROW] = row;
      frame[Variables.END] = row + Math.min(to - row, ROWS_BETWEEN_POLLS);
      int ending = latest.run(frame, memory, batch);
      row = frame[Variables.ROW];
      if (ending == Block.HAND_BACK) {
        interpret(batch, row++);
      }
    }
  }

  /** Returns how many rows the interpreter has had to run. */
  public long handedBack() {
    return handedBack;
  }

  private void interpret(Batch batch, int row) {
    handedBack++;
    restoreMemory();
    interpreter.run(batch, row, row + 1);
    interpretedCycles += batch.cycles()[row];
    if (interpretedCycles >= patience) {
      interpretedCycles = 0;
      translator.refresh();
    }
  }

  private void restoreMemory() {
    Pages.copy(Pages.ALL, translator.callee().mcu().sramStart(), initial, memory);
  }
}
