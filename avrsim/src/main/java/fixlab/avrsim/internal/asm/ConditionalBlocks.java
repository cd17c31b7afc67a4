package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The open {@code if} blocks, of the assembler or of the preprocessor. */
final class ConditionalBlocks {
  private enum State {
    TAKING,
    SEEKING,
    DONE
  }

  private record OpenIf(SourceLine line, State state, boolean hadElse) {}

  private final String prefix;
  private final Deque<OpenIf> blocks = new ArrayDeque<>();

  /** Creates conditions whose directives start with {@code .} or {@code #}. */
  ConditionalBlocks(String prefix) {
    this.prefix = prefix;
  }

  boolean skipping() {
    return !blocks.isEmpty() && blocks.element().state() != State.TAKING;
  }

  void open(SourceLine line, BooleanSupplier test) {
    begin(line, !skipping(), false, test);
  }

  void elseIf(BooleanSupplier test) {
    nextArm(false, test);
  }

  void otherwise() {
    nextArm(true, () -> true);
  }

  void close() {
    innermost();
    blocks.pop();
  }

  /** Closes the blocks whose ends are never read, since their macro or file is being left. */
  void abandon(SourceLine exit) {
    while (!blocks.isEmpty()
        && blocks.element().line().file().equals(exit.file())
        && Objects.equals(blocks.element().line().caller(), exit.caller())) {
      blocks.pop();
    }
  }

  void reportOpen(ErrorList errors) {
    for (OpenIf block : blocks) {
      errors.add(block.line(), "this " + prefix + "if never ends; add " + prefix + "endif");
    }
  }

  private void nextArm(boolean isElse, BooleanSupplier test) {
    OpenIf block = innermost();
    if (block.hadElse()) {
      throw new StatementError(
          "the " + prefix + "if at " + block.line().place() + " has had its " + prefix + "else");
    }
    blocks.pop();
    begin(block.line(), block.state() == State.SEEKING, isElse, test);
  }

  /** A test that throws still opens its block, so that one mistake makes one error. */
  private void begin(SourceLine line, boolean eligible, boolean isElse, BooleanSupplier test) {
    State state = State.DONE;
    try {
      if (eligible) {
        state = test.getAsBoolean() ? State.TAKING : State.SEEKING;
      }
    } finally {
      blocks.push(new OpenIf(line, state, isElse));
    }
  }

  private OpenIf innermost() {
    if (blocks.isEmpty()) {
      throw new StatementError("no " + prefix + "if is open here; add one, or remove this line");
    }
    return blocks.element();
  }
}
