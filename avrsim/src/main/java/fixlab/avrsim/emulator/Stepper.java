package fixlab.avrsim.emulator;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.DecodedProgram;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.interpret.Core;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Runs calls one instruction at a time, and shows the machine in between, as a debugger does. */
public final class Stepper {
  private final Interpreter interpreter;
  private final Core core;
  private final int results;

  /** The registers and SP when {@link #changes} last looked, or else when the call began. */
  private final int[] seen = new int[DataSpace.REGISTERS];

  private int seenStackPointer;

  /** Is told of each instruction that has run. */
  public interface Watcher {
    void ran(int wordAddress, int cycles);
  }

  Stepper(Callee callee) {
    interpreter = new Interpreter(callee, Observer.NONE);
    core = interpreter.core();
    results = callee.convention().results().size();
  }

  /**
   * Makes one call, and returns its result.
   *
   * @throws CallFault if it breaks a rule, after the watcher has seen all that ran
   */
  public int run(int[] arguments, Watcher watcher) {
    CallBatch batch = CallBatch.single(results, arguments);
    interpreter.run(
        batch,
        0,
        machine -> {
          remember();
          while (!machine.returned() && machine.cycles() <= Callee.CYCLE_LIMIT) {
            int before = machine.cycles();
            machine.step();
            watcher.ran(machine.lastPc(), machine.cycles() - before);
          }
        });
    return batch.results()[0][0];
  }

  /** Returns the word address of the next instruction. */
  public int next() {
    return core.pc();
  }

  /** Returns the cycles of the call so far. */
  public int cycles() {
    return core.cycles();
  }

  /** Returns the unsigned value at a location; bits that nobody has set read as 0. */
  public int read(Location location) {
    List<Integer> bytes = location.addresses();
    return IntStream.range(0, bytes.size())
        .map(i -> Cell.value(core.cell(bytes.get(i))) << (Byte.SIZE * i))
        .sum();
  }

  /** Returns the registers that differ from when the call began or {@link #changes} last looked. */
  public IntStream changedRegisters() {
    return IntStream.range(0, seen.length)
        .filter(register -> core.cell(register) != seen[register]);
  }

  /** Returns what has changed since the last look, as {@code r25=0x01 r24=? SP=0x085f}. */
  public String changes() {
    Deque<String> changes = new ArrayDeque<>();
    changedRegisters()
        .forEach(register -> changes.push("r" + register + "=" + hex(core.cell(register))));
    if (seenStackPointer != stackPointer()) {
      changes.add("SP=" + DecodedProgram.hex(stackPointer()));
    }
    remember();
    return String.join(" ", changes);
  }

  /** Returns SREG: a letter is a flag that is set, a dash is clear, and a dot has no value yet. */
  public String flags() {
    int sreg = core.cell(DataSpace.SREG);
    StringBuilder letters = new StringBuilder();
    for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
      char known = (sreg >> bit & 1) != 0 ? Flags.LETTERS.charAt(bit) : '-';
      letters.append((Cell.unset(sreg) >> bit & 1) != 0 ? '.' : known);
    }
    return letters.toString();
  }

  private int stackPointer() {
    return read(Location.at(DataSpace.SP, 2));
  }

  private void remember() {
    Arrays.setAll(seen, core::cell);
    seenStackPointer = stackPointer();
  }

  private static String hex(int cell) {
    return Cell.isSet(cell) ? "0x" + HexFormat.of().toHexDigits((byte) cell) : "?";
  }
}
