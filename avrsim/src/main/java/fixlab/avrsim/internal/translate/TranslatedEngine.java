package fixlab.avrsim.internal.translate;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.internal.cpu.DirtyPages;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.Variables;
import fixlab.avrsim.internal.translate.jvm.Bytecode;
import org.jspecify.annotations.Nullable;

/** Runs calls on translated code, and those that it hands back on the interpreter. */
public final class TranslatedEngine implements ExecutionEngine {
  /** Translated code works on a copy of this many rows, which keeps its columns in the cache. */
  private static final int WINDOW_ROWS = 1024;

  /** Patience doubles with each translation, so that a trickle of news cannot keep HotSpot busy. */
  private static final long LARGEST_RISE = 100_000_000;

  private final Translator translator;

  private final Interpreter interpreter;
  private final int[] initial;
  private final int[] memory;
  private final int[] frame = new int[Variables.COUNT];
  private final int[][] arguments;
  private CallBatch window;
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
    this.arguments = new int[translator.callee().convention().arguments().size()][WINDOW_ROWS];
    this.window = new CallBatch(arguments, new int[0][], new int[WINDOW_ROWS]);
  }

  @Override
  public void run(CallBatch batch, int from, int to) {
    for (int start = from, rows; start < to; start += rows) {
      rows = Math.min(to - start, WINDOW_ROWS);
      for (int column = 0; column < arguments.length; column++) {
        System.arraycopy(batch.arguments()[column], start, arguments[column], 0, rows);
      }
      for (int row = 0; row < rows; ) {
        row = runFrom(batch, start, row, rows);
      }
    }
  }

  /** Runs some rows of the window that begins at {@code start}, and returns the first not done. */
  private int runFrom(CallBatch batch, int start, int from, int to) {
    ExecutionEngine.pollInterrupt();
    Bytecode latest = translator.latest();
    if (latest != bytecode) {
      adopt(latest);
    }
    frame[Variables.ROW] = from;
    frame[Variables.END] = to;
    int ending = latest.run(frame, memory, window);
    int row = frame[Variables.ROW];
    for (int column = 0; column < batch.results().length && row > from; column++) {
      System.arraycopy(
          window.results()[column], from, batch.results()[column], start + from, row - from);
    }
    System.arraycopy(window.cycles(), from, batch.cycles(), start + from, row - from);
    if (ending == BasicBlock.HAND_BACK) {
      interpret(batch, start + row++);
    }
    return row;
  }

  private void adopt(Bytecode latest) {
    // A translation puts back only the memory that it reads itself.
    restoreMemory();
    bytecode = latest;
    window =
        new CallBatch(arguments, new int[latest.resultColumns()][WINDOW_ROWS], window.cycles());
    patience += Math.min(patience, LARGEST_RISE);
  }

  /** Returns how many rows the interpreter has had to run. */
  public long handedBack() {
    return handedBack;
  }

  private void interpret(CallBatch batch, int row) {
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
    DirtyPages.copy(DirtyPages.ALL, translator.callee().mcu().sramStart(), initial, memory);
  }
}
