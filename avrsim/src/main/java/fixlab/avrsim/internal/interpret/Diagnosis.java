package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.DecodedProgram;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.cpu.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the cause of a {@link Violation} by running the faulty call again. Calls are repeatable, so
 * the runs that succeed need keep no records.
 */
final class Diagnosis {
  static final String STRAY_RETURN = imbalance("ret does not find its return address on top");

  private final Callee callee;
  private final DecodedProgram code;
  private final CallBatch batch;
  private final int row;
  private final Violation violation;
  private final int faultPc;
  private final int faultCycles;
  private final CallHarness call;
  private final Core core;
  private final Map<Integer, Integer> registersRead = new HashMap<>();

  /** Something that the caller leaves unset: the bits of a mask in a range of cells. */
  private record Suspect(String name, int from, int to, int bits) {}

  Diagnosis(Callee callee, CallBatch batch, int row, Violation violation, Core stopped) {
    this.callee = callee;
    this.code = callee.code();
    this.batch = batch;
    this.row = row;
    this.violation = violation;
    this.faultPc = stopped.lastPc();
    this.faultCycles = stopped.cycles();
    this.call = new CallHarness(callee, Observer.NONE);
    this.core = call.core();
  }

  static String imbalance(String symptom) {
    return "stack imbalance: " + symptom + "; match every push with a pop";
  }

  /** Returns the place, the cause and the mend. */
  String message() {
    return switch (violation.kind()) {
      case PLAIN -> at(faultPc, violation.text());
      case ASTRAY -> astray();
      case UNSET -> unset();
      case SPOILED -> spoiled();
    };
  }

  /** A ret that takes pushed data for its address goes wrong later, and somewhere else. */
  private String astray() {
    int stray =
        firstStep(pc -> code.step(pc).kind() == Step.Kind.RETURN && !followsCall(core.pc()));
    return stray < 0 ? at(faultPc, violation.text()) : at(stray, STRAY_RETURN);
  }

  private boolean followsCall(int address) {
    return address == Cell.CALLER
        || IntStream.of(address - 1, address - 2)
            .mapToObj(code::step)
            .filter(step -> step.kind() == Step.Kind.CALL || step.kind() == Step.Kind.INDIRECT_CALL)
            .anyMatch(step -> step.next() == address);
  }

  /** Blames the last instruction that took the cell away from its due value. */
  private String spoiled() {
    call.begin(batch, row);
    int cell = violation.cell();
    int due = callee.convention().onReturn().getOrDefault(cell, core.cell(cell));
    int culprit = faultPc;
    while (!core.returned()) {
      boolean wasRight = core.cell(cell) == due;
      core.step();
      culprit = wasRight && core.cell(cell) != due ? core.lastPc() : culprit;
    }
    return at(culprit, violation.text());
  }

  /** Sets one suspect after another, and blames the first without which the fault goes away. */
  private String unset() {
    List<Suspect> cleared = new ArrayList<>();
    for (Suspect suspect : suspects()) {
      cleared.add(suspect);
      if (!recurs(cleared)) {
        return blame(suspect);
      }
    }
    return at(
        faultPc, violation.text() + " depends on the return address; match every pop with a push");
  }

  private List<Suspect> suspects() {
    List<Suspect> suspects = new ArrayList<>();
    suspects.add(new Suspect("memory", callee.mcu().sramStart(), DataSpace.DISCARD, 0xff));
    suspects.add(new Suspect("a GPIOR register", DataSpace.PORTS, DataSpace.SP, 0xff));
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      String name = "the " + Flags.LETTERS.charAt(bit) + " flag";
      suspects.add(new Suspect(name, DataSpace.SREG, DataSpace.SREG + 1, 1 << bit));
    }
    for (int register = 0; register < DataSpace.REGISTERS; register++) {
      suspects.add(new Suspect("r" + register, register, register + 1, 0xff));
    }
    return suspects;
  }

  private boolean recurs(List<Suspect> cleared) {
    ExecutionEngine.pollInterrupt();
    call.begin(batch, row);
    for (Suspect suspect : cleared) {
      for (int address = suspect.from(); address < suspect.to(); address++) {
        int cell = core.cell(address);
        if (cell != Cell.CALLER_LOW && cell != Cell.CALLER_HIGH) {
          core.setCell(address, Cell.of(cell, Cell.unset(cell) & ~suspect.bits()));
        }
      }
    }
    try {
      core.run(faultCycles - 1);
      if (core.returned()) {
        call.finish(batch, row);
      }
      return false;
    } catch (Violation again) {
      return again.kind() == Violation.Kind.UNSET;
    }
  }

  private String blame(Suspect suspect) {
    int firstUse = firstStep(pc -> reads(pc, suspect));
    int place = firstUse < 0 ? faultPc : firstUse;
    boolean elsewhere = place != faultPc && !violation.text().equals(CallHarness.RESULT);
    String advice = suspect.from() == callee.mcu().sramStart() ? code.image().unset().advice() : "";
    return at(
        place,
        "%s%s depends on %s"
            .formatted(
                violation.text(),
                elsewhere ? " at " + code.place(faultPc) : "",
                advice.isEmpty()
                    ? suspect.name()
                        + ", which the caller never set; give it a value before it is used"
                    : advice));
  }

  /** Saving a register is no use of it. */
  private boolean reads(int pc, Suspect suspect) {
    Step step = code.step(pc);
    if (suspect.from() < DataSpace.REGISTERS) {
      int read =
          registersRead.computeIfAbsent(pc, at -> code.instruction(at).orElseThrow().reads());
      return step.kind() != Step.Kind.PUSH && (read >> suspect.from() & 1) != 0;
    }
    if (suspect.from() == DataSpace.SREG) {
      return (step.operation().reads() & suspect.bits()) != 0;
    }
    return step.kind() == Step.Kind.LOAD && core.cell(step.to()) == Cell.UNSET;
  }

  /** Returns the address of the first instruction after which a test holds, or -1. */
  private int firstStep(IntPredicate test) {
    call.begin(batch, row);
    try {
      while (core.cycles() < faultCycles) {
        core.step();
        if (test.test(core.lastPc())) {
          return core.lastPc();
        }
      }
      return -1;
    } catch (Violation reached) {
      return -1;
    }
  }

  private String at(int pc, String text) {
    return code.place(pc) + ": " + text;
  }
}
