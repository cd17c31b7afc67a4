package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.RoutineFault;
import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Engine;

/** Runs calls one instruction at a time. */
public final class Interpreter implements Engine {
  private final Callee callee;
  private final Call call;

  public Interpreter(Callee callee, Observer observer) {
    this.callee = callee;
    this.call = new Call(callee, observer);
  }

  @Override
  public void run(Batch batch, int from, int to) {
    for (int row = from; row < to; row++) {
      Engine.pollInterrupt();
      try {
        call.begin(batch, row);
        call.core().run(Callee.CYCLE_LIMIT);
        call.finish(batch, row);
      } catch (Violation violation) {
        Diagnosis diagnosis = new Diagnosis(callee, batch, row, violation, call.core());
        throw new RoutineFault(diagnosis.message(), row);
      }
    }
  }
}
