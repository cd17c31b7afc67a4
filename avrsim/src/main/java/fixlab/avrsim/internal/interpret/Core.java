package fixlab.avrsim.internal.interpret;

import static fixlab.avrsim.internal.cpu.DataSpace.SP;
import static fixlab.avrsim.internal.cpu.DataSpace.SREG;
import static fixlab.avrsim.internal.cpu.DecodedProgram.hex;

import fixlab.avrsim.internal.cpu.Alu;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.DecodedProgram;
import fixlab.avrsim.internal.cpu.DirtyPages;
import fixlab.avrsim.internal.cpu.Step;
import fixlab.avrsim.internal.cpu.Taint;
import fixlab.avrsim.internal.interpret.Violation.Kind;

/** The processor and its memory. It can stop after any instruction, and go on from there. */
public final class Core {
  private final Callee callee;
  private final DecodedProgram code;
  private final Observer observer;
  private final byte[] flash;
  private final int sramStart;
  private final int ramEnd;
  private final int stackLimit;
  private final int[] initial;
  private final int[] cells;

  private int writtenPages;
  private int pc;
  private int lastPc;
  private int cycles;

  Core(Callee callee, Observer observer) {
    this.callee = callee;
    this.code = callee.code();
    this.observer = observer;
    this.flash = code.image().flash();
    this.sramStart = callee.mcu().sramStart();
    this.ramEnd = callee.mcu().ramEnd();
    this.stackLimit = callee.stackLimit();
    this.initial = callee.cells();
    this.cells = callee.cells();
  }

  /** Goes back to the state on entry, without the arguments. */
  void reset() {
    System.arraycopy(initial, 0, cells, 0, DataSpace.CORE);
    DirtyPages.copy(writtenPages, sramStart, initial, cells);
    writtenPages = 0;
    pc = callee.entry();
    lastPc = pc;
    cycles = 0;
  }

  /** Makes the variables' present values part of the state on entry. */
  void keepVariables() {
    System.arraycopy(cells, sramStart, initial, sramStart, stackLimit - sramStart);
  }

  /** Returns the routine with the state on entry as it now is. */
  Callee callee() {
    return callee.from(initial);
  }

  public int cell(int address) {
    return cells[address];
  }

  void setCell(int address, int cell) {
    cells[address] = cell;
    if (address >= sramStart) {
      writtenPages |= DirtyPages.of(address - sramStart);
    }
  }

  /** Returns the word address of the next instruction, or {@link Cell#CALLER}. */
  public int pc() {
    return pc;
  }

  /** Returns the word address of the instruction that was begun last. */
  public int lastPc() {
    return lastPc;
  }

  public int cycles() {
    return cycles;
  }

  public boolean returned() {
    return pc == Cell.CALLER;
  }

  /** Goes on at a word address, past an instruction that could not be run. */
  void moveTo(int address) {
    pc = address;
  }

  /** Runs one instruction. */
  public void step() {
    run(cycles);
  }

  /** Runs until the routine returns, or the count of cycles has passed a limit. */
  void run(int limit) {
    int[] cells = this.cells;
    int next = pc;
    int at = lastPc;
    int count = cycles;
    try {
      while (count <= limit && next != Cell.CALLER) {
        Step step = code.step(next);
        int previous = at;
        at = next;
        next = step.next();
        count += step.cycles();
        // Most steps are of the first three kinds, which tests find sooner than a switch does.
        if (step.kind() == Step.Kind.COMPUTE) {
          compute(at, step, cells);
        } else if (step.kind() == Step.Kind.MOVE) {
          cells[step.toHigh()] = cells[step.b()];
          cells[step.to()] = cells[step.a()];
        } else if (step.kind() == Step.Kind.BRANCH_ON_BIT) {
          if (bit(cells[step.a()], step.k()) == step.b()) {
            next = step.target();
            count += step.penalty();
          }
        } else if (step.kind() == Step.Kind.BRANCH_ON_EQUAL) {
          if (equal(cells[step.a()], cells[step.b()])) {
            next = step.target();
            count += step.penalty();
          }
        } else if (step.kind() == Step.Kind.REFUSE) {
          next = at;
          at = code.contains(next) ? next : previous;
          throw refusal(at, next);
        } else {
          next = transfer(at, step);
        }
      }
    } finally {
      pc = next;
      lastPc = at;
      cycles = count;
    }
  }

  /** Runs a step that reaches memory or jumps, and returns the address of the next. */
  private int transfer(int at, Step step) {
    int next = step.target();
    switch (step.kind()) {
      case LOAD -> cells[step.to()] = loaded(at, cells[accessible(address(step))]);
      case STORE -> store(address(step), cells[step.to()]);
      case LOAD_FLASH -> cells[step.to()] = loadFlash(address(step));
      case PUSH -> push(cells[step.a()]);
      case POP -> cells[step.to()] = loaded(at, pop());
      case CALL -> pushAddress(step.next());
      case INDIRECT_JUMP -> next = jump(at, step);
      case INDIRECT_CALL -> {
        next = jump(at, step);
        pushAddress(step.next());
      }
      case RETURN -> next = returnAddress(at, step);
      default -> {}
    }
    return next;
  }

  private void compute(int at, Step step, int[] cells) {
    int a = cells[step.a()];
    int b = cells[step.b()];
    int sreg = cells[SREG];
    int outcome = Alu.compute(step.operation(), Cell.value(a), Cell.value(b), step.k(), sreg);
    cells[step.to()] = outcome & 0xff;
    cells[step.toHigh()] = outcome >> 8 & 0xff;
    cells[SREG] = withFlags(sreg, step.flags(), outcome >> Alu.FLAGS);
    if (!Cell.isSet(a | b | (sreg & step.operation().reads() << 8))) {
      observer.metUnset(at);
      markUnset(step, outcome, Taint.unset(step.operation(), a, b, step.k(), sreg, outcome));
    }
  }

  private void markUnset(Step step, int outcome, int unset) {
    cells[step.to()] = Cell.of(outcome, unset);
    cells[step.toHigh()] = Cell.of(outcome >> 8, unset >> 8);
    putFlags(step.flags(), Cell.of(outcome >> Alu.FLAGS, unset >> Alu.FLAGS));
  }

  private void putFlags(int mask, int flags) {
    cells[SREG] = withFlags(cells[SREG], mask, flags);
  }

  private static int withFlags(int sreg, int mask, int flags) {
    int written = mask << 8 | mask;
    return (sreg & (written ^ 0xffff)) | (flags & written);
  }

  private static int bit(int cell, int position) {
    int bits = cell >> position;
    requireSet((Cell.unset(bits) & 1) == 0, "the branch");
    return bits & 1;
  }

  private static boolean equal(int a, int b) {
    int unset = Cell.unset(a | b);
    boolean differ = (Cell.value(a ^ b) & ~unset) != 0;
    requireSet(differ || unset == 0, "the branch");
    return !differ;
  }

  /** Returns the address of a load or store, and moves its pointer. */
  private int address(Step step) {
    int pointer = pair(step.a(), "the address");
    if (step.b() != 0) {
      setPair(step.a(), pointer + step.b());
    }
    return (pointer + step.k()) & 0xffff;
  }

  private int accessible(int address) {
    if ((address < sramStart || address > ramEnd) && !DataSpace.isRegister(callee.mcu(), address)) {
      requireStackInMemory();
      throw new Violation(Kind.PLAIN, code.inaccessible(address));
    }
    return address;
  }

  private int loaded(int at, int cell) {
    if (!Cell.isSet(cell)) {
      observer.metUnset(at);
    }
    return cell;
  }

  private void store(int address, int cell) {
    // SP is written a byte at a time, so a frame is checked when it is used, not when it is made.
    if (address >= sramStart) {
      requireStackInMemory();
    }
    setCell(accessible(address), cell);
  }

  private int loadFlash(int address) {
    if (address >= flash.length) {
      throw new Violation(
          Kind.PLAIN,
          "lpm reads %s, outside the program, which ends at %s; Z must hold a byte address in a table"
              .formatted(hex(address), hex(flash.length - 1)));
    }
    return flash[address] & 0xff;
  }

  private void push(int cell) {
    int sp = stackPointer();
    if (sp < stackLimit || sp > ramEnd) {
      throw overflow();
    }
    setCell(sp, cell);
    setPair(SP, sp - 1);
  }

  private int pop() {
    int sp = stackPointer() + 1;
    if (sp > ramEnd) {
      throw new Violation(Kind.ASTRAY, Diagnosis.imbalance("pops more than was pushed"));
    }
    if (sp < stackLimit) {
      throw overflow();
    }
    setPair(SP, sp);
    return cells[sp];
  }

  private void pushAddress(int address) {
    push(address & 0xff);
    push(address >> 8);
  }

  private int jump(int at, Step step) {
    int target = Cell.codeAddress(cells[step.a()], cells[step.a() + 1]);
    requireSet(target != Cell.NOWHERE, "the jump");
    observer.jumped(at, target);
    return target;
  }

  private int returnAddress(int at, Step step) {
    int high = pop();
    int target = Cell.codeAddress(pop(), high);
    if (target == Cell.NOWHERE) {
      throw new Violation(Kind.ASTRAY, Diagnosis.STRAY_RETURN);
    }
    putFlags(step.flags(), 0xff);
    observer.jumped(at, target);
    return target;
  }

  public int stackPointer() {
    return pair(SP, "the stack pointer");
  }

  private void requireStackInMemory() {
    int sp = stackPointer();
    if (sp + 1 < stackLimit || sp > ramEnd) {
      throw overflow();
    }
  }

  private int pair(int low, String use) {
    requireSet(Cell.isSet(cells[low] | cells[low + 1]), use);
    return cells[low + 1] << 8 | cells[low];
  }

  private void setPair(int low, int word) {
    cells[low] = word & 0xff;
    cells[low + 1] = word >> 8 & 0xff;
  }

  private static void requireSet(boolean set, String use) {
    if (!set) {
      throw new Violation(Kind.UNSET, use);
    }
  }

  private Violation overflow() {
    return new Violation(
        Kind.ASTRAY,
        "stack overflow: SP is %s, and the stack has only %s to %s; push less, or end the recursion sooner"
            .formatted(hex(stackPointer()), hex(stackLimit), hex(ramEnd)));
  }

  private Violation refusal(int at, int next) {
    if (code.contains(next)) {
      return new Violation(Kind.ASTRAY, code.refusal(next).orElseThrow());
    }
    return new Violation(
        Kind.ASTRAY,
        next == code.step(at).next()
            ? "runs off the end of the code; end the routine with ret"
            : "jumps to " + hex(2 * next) + ", off the end of the code; check the target");
  }
}
