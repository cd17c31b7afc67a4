package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.internal.cpu.Callee;
import java.util.function.Consumer;

/** Runs calls one instruction at a time. */
public final class Interpreter implements ExecutionEngine {

  private final CallHarness call;
  private final boolean keepsVariables;

  public Interpreter(Callee callee, Observer observer) {
    this(callee, observer, false);
  }

  private Interpreter(Callee callee, Observer observer, boolean keepsVariables) {
    this.call = new CallHarness(callee, observer);
    this.keepsVariables = keepsVariables;
  }

  /** Returns one on which, as in firmware, each call finds the variables as the last left them. */
  public static Interpreter keepingVariables(Callee callee) {
    return new Interpreter(callee, Observer.NONE, true);
  }

  @Override
  public void run(CallBatch batch, int from, int to) {
    for (int row = from; row < to; row++) {
      run(batch, row, core -> core.run(Callee.CYCLE_LIMIT));
    }
  }

  /** Makes the call of one row. The driver runs the core until it returns or is out of cycles. */
  public void run(CallBatch batch, int row, Consumer<Core> driver) {
    ExecutionEngine.pollInterrupt();
    Core core = call.core();
    try {
      call.begin(batch, row);
      driver.accept(core);
      call.finish(batch, row);
      if (keepsVariables) {
        core.keepVariables();
      }
    } catch (Violation violation) {
      throw new CallFault(new Diagnosis(core.callee(), batch, row, violation, core).message(), row);
    }
  }

  public Core core() {
    return call.core();
  }
}
