package fixlab.avrsim.emulator;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.Translator;

/** A place in an image and the convention for calling it. Every call of AVR code starts here. */
public final class Subroutine {
  private final Callee callee;
  private final Translator translator;

  /**
   * Describes the routine at a byte address. Threads may share it, each with an engine of its own.
   *
   * @throws BadInputException if no code is there, or the stack has no room for the call
   */
  public Subroutine(Image image, int address, Convention convention) {
    this.callee = new Callee(image, address, convention);
    this.translator = new Translator(callee);
  }

  public Image image() {
    return callee.code().image();
  }

  /** Returns the word address of the first instruction. */
  public int entry() {
    return callee.entry();
  }

  public Convention convention() {
    return callee.convention();
  }

  /** Returns an engine that suits about this many calls. Each starts from the same SRAM. */
  public ExecutionEngine engine(long expectedCalls) {
    return expectedCalls <= 1
        ? new Interpreter(callee, Observer.NONE)
        : new AdaptiveEngine(translator, expectedCalls);
  }

  /**
   * Returns an engine on which, as in firmware, a call finds the variables as the last left them.
   */
  public ExecutionEngine engineKeepingVariables() {
    return Interpreter.keepingVariables(callee);
  }

  /** Returns an engine that stops after every instruction. */
  public Stepper stepper() {
    return new Stepper(callee);
  }

  /** Returns the program's instructions as a reader sees them. */
  public SourceMap source() {
    return new SourceMap(callee.code());
  }
}
