package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CodeVision;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.interpret.Violation.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/**
 * Calls a routine on a {@link Core}: passes the arguments, takes the results, and checks the
 * convention.
 */
final class CallHarness {
  static final String RESULT = "the result";

  private final Callee callee;
  private final Core core;
  private final int[][] arguments;
  private final int[][] results;

  /** The cells that the convention fixes on return, and what each must then hold. */
  private final int[] fixed;

  private final int[] expected;
  private final int keptCount;

  CallHarness(Callee callee, Observer observer) {
    Convention convention = callee.convention();
    this.callee = callee;
    this.core = new Core(callee, observer);
    this.arguments = addresses(convention.arguments());
    this.results = addresses(convention.results());
    this.keptCount = convention.kept().size();
    this.fixed = new int[keptCount + convention.onReturn().size()];
    this.expected = new int[fixed.length];
    int index = 0;
    for (int register : convention.kept()) {
      fixed[index++] = register;
    }
    for (var rule : new TreeMap<>(convention.onReturn()).entrySet()) {
      fixed[index] = rule.getKey();
      expected[index++] = rule.getValue();
    }
  }

  Core core() {
    return core;
  }

  /** Puts the core at the routine's first instruction, with the arguments of a row. */
  void begin(CallBatch batch, int row) {
    core.reset();
    for (int column = 0; column < arguments.length; column++) {
      int value = batch.arguments()[column][row];
      for (int address : arguments[column]) {
        core.setCell(address, value & 0xff);
        value >>= Byte.SIZE;
      }
    }
    for (int i = 0; i < keptCount; i++) {
      expected[i] = core.cell(fixed[i]);
    }
  }

  /** Checks a call that has returned or run out of cycles, and fills in its row. */
  void finish(CallBatch batch, int row) {
    if (core.cycles() > Callee.CYCLE_LIMIT) {
      throw new Violation(
          Kind.ASTRAY,
          String.format(
              Locale.ROOT,
              "no return within %,d cycles; check that this loop can end",
              Callee.CYCLE_LIMIT));
    }
    if (core.stackPointer() != callee.callerStack()) {
      throw new Violation(Kind.ASTRAY, Diagnosis.imbalance("SP is not as the caller left it"));
    }
    for (int column = 0; column < results.length; column++) {
      batch.results()[column][row] = result(results[column]);
    }
    for (int i = 0; i < fixed.length; i++) {
      if (core.cell(fixed[i]) != expected[i]) {
        throw new Violation(Kind.SPOILED, spoiled(i), fixed[i]);
      }
    }
    batch.cycles()[row] = core.cycles();
  }

  private int result(int[] addresses) {
    int value = 0;
    for (int i = addresses.length - 1; i >= 0; i--) {
      int cell = core.cell(addresses[i]);
      if (!Cell.isSet(cell)) {
        throw new Violation(Kind.UNSET, RESULT);
      }
      value = i == addresses.length - 1 ? (byte) cell : value << Byte.SIZE | cell;
    }
    return value;
  }

  private String spoiled(int index) {
    String name = (fixed[index] < DataSpace.REGISTERS ? "r" : "the byte at ") + fixed[index];
    if (index < keptCount) {
      return "changes "
          + name
          + ", which the caller expects to be kept; push it first and pop it before ret";
    }
    if (fixed[index] / 2 == CodeVision.Y / 2) {
      int bytes = Arrays.stream(arguments).mapToInt(addresses -> addresses.length).sum();
      return "leaves Y in the wrong place; take the arguments off its stack with adiw r28, "
          + bytes
          + " before ret";
    }
    if (expected[index] == 0) {
      return "leaves "
          + name
          + " non-zero, and the caller relies on a zero there; add clr "
          + name
          + " before ret";
    }
    return "leaves " + name + " wrong; make it " + expected[index] + " before ret";
  }

  private static int[][] addresses(List<Location> locations) {
    return locations.stream()
        .map(location -> location.addresses().stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }
}
