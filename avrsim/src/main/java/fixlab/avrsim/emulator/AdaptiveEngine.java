package fixlab.avrsim.emulator;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.TranslatedEngine;
import fixlab.avrsim.internal.translate.Translator;
import org.jspecify.annotations.Nullable;

/** Interprets until the calls so far show that the rest of the job will repay a translation. */
final class AdaptiveEngine implements ExecutionEngine {
  /** The interpreter runs this many cycles while a routine is translated and HotSpot warms up. */
  private static final long BREAK_EVEN_CYCLES = 50_000_000;

  /** What it costs to start and check a call, in cycles of the interpreter. */
  private static final int CALL_OVERHEAD = 15;

  private static final long PATIENCE_CYCLES = 2_000_000;
  private static final int SAMPLE_ROWS = 16;

  private final Translator translator;
  private final long expectedCalls;
  private final ExecutionEngine interpreter;
  private @Nullable ExecutionEngine translated;
  private long calls;
  private long cycles;

  AdaptiveEngine(Translator translator, long expectedCalls) {
    this.translator = translator;
    this.expectedCalls = expectedCalls;
    this.interpreter = new Interpreter(translator.callee(), Observer.NONE);
  }

  @Override
  public void run(CallBatch batch, int from, int to) {
    int row = from;
    while (translated == null && row < to) {
      int end = row + Math.min(to - row, SAMPLE_ROWS);
      interpreter.run(batch, row, end);
      for (; row < end; row++) {
        calls++;
        cycles += batch.cycles()[row] + CALL_OVERHEAD;
      }
      // A job that has outrun its forecast is taken to be half done.
      double callsLeft = calls <= expectedCalls ? expectedCalls - calls : calls;
      if (callsLeft * cycles / calls >= BREAK_EVEN_CYCLES) {
        translated = new TranslatedEngine(translator, PATIENCE_CYCLES);
      }
    }
    if (translated != null) {
      translated.run(batch, row, to);
    }
  }
}
