package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.RoutineFault;
import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Engine;

/** Runs calls one instruction at a time. */
public final class Interpreter implements Engine {

  private final Call call;
  private final boolean keepsVariables;

  public Interpreter(Callee callee, Observer observer) {
    this(callee, observer, false);
  }

  private Interpreter(Callee callee, Observer observer, boolean keepsVariables) {
    this.call = new Call(callee, observer);
    this.keepsVariables = keepsVariables;
  }

  /** Returns one on which, as in firmware, each call finds the variables as the last left them. */
  public static Interpreter keepingVariables(Callee callee) {
    return new Interpreter(callee, Observer.NONE, true);
  }

  @Override
  public void run(Batch batch, int from, int to) {
    for (int row = from; row < to; row++) {
      Engine.pollInterrupt();
      try {
        call.begin(batch, row);
        call.core().run(Callee.CYCLE_LIMIT);
        call.finish(batch, row);
        if (keepsVariables) {
          call.core().keepVariables();
        }
      } catch (Violation violation) {
        Diagnosis diagnosis =
            new Diagnosis(call.core().callee(), batch, row, violation, call.core());
        throw new RoutineFault(diagnosis.message(), row);
      }
    }
  }
}
