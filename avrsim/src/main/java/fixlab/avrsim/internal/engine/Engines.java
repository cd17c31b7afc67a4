package fixlab.avrsim.internal.engine;

import fixlab.avrsim.Machine;
import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Engine;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.TranslatedEngine;
import fixlab.avrsim.internal.translate.Translator;

/** Makes the engines of one routine. Threads may share it. */
public final class Engines {
  private final Callee callee;
  private final Translator translator;

  public Engines(Callee callee) {
    this.callee = callee;
    this.translator = new Translator(callee);
  }

  /** Returns an engine that only interprets. */
  public Engine interpreter() {
    return new Interpreter(callee, Observer.NONE);
  }

  /** Returns an engine that translates at once, and again whenever a call does something new. */
  public TranslatedEngine translated() {
    return new TranslatedEngine(translator, 0);
  }

  public Translator translator() {
    return translator;
  }

  /** Returns an engine that suits a job of about this many calls. */
  public Engine forJob(long expectedCalls) {
    return expectedCalls <= 1 ? interpreter() : new AdaptiveEngine(translator, expectedCalls);
  }

  /** Returns one of these engines as a machine. The convention must have one result. */
  public Machine machine(Engine engine) {
    int parameters = callee.convention().arguments().size();
    return (arguments, rows, results, cycles) -> {
      if (arguments.length != parameters) {
        throw new IllegalArgumentException(
            "the routine takes " + parameters + " columns of arguments, not " + arguments.length);
      }
      int shortest = Math.min(results.length, cycles.length);
      for (int[] column : arguments) {
        shortest = Math.min(shortest, column.length);
      }
      if (rows < 0 || rows > shortest) {
        throw new IllegalArgumentException(rows + " rows do not fit columns of " + shortest);
      }
      engine.run(new Batch(arguments, new int[][] {results}, cycles), 0, rows);
    };
  }

  public Callee callee() {
    return callee;
  }
}
