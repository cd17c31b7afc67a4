package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.translate.ir.Array;
import fixlab.avrsim.internal.translate.ir.IntCondition;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Statement;
import fixlab.avrsim.internal.translate.ir.Variables;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Lowers the caller's part: passing a row's arguments, and checking and storing what comes back.
 */
final class Caller {
  private static final IntExpr ROW = IntExpr.variable(Variables.ROW);

  private final Callee callee;
  private final Convention convention;

  /** The cells that the caller sets or leaves, by address. */
  private final Map<Integer, CellExpr> passed = new TreeMap<>();

  Caller(Callee callee) {
    this.callee = callee;
    this.convention = callee.convention();
    int[] cells = callee.cells();
    for (int address = 0; address < DataSpace.DISCARD; address++) {
      if (DataSpace.isRegister(callee.mcu(), address)
          || cells[address] == Cell.CALLER_LOW
          || cells[address] == Cell.CALLER_HIGH
          || convention.onEntry().containsKey(address)) {
        passed.put(address, CellExpr.any(IntExpr.of(cells[address])));
      }
    }
    for (int column = 0; column < convention.arguments().size(); column++) {
      IntExpr argument = new IntExpr.Element(new Array(Array.Kind.ARGUMENTS, column), ROW);
      for (int address : convention.arguments().get(column).addresses()) {
        passed.put(address, CellExpr.set(argument.lowByte()));
        argument = argument.right(Byte.SIZE);
      }
    }
  }

  /** Returns what comes before the routine's first instruction. */
  Effects prologue() {
    Effects effects = new Effects(new Facts());
    effects.add(new Statement.Assign(Variables.CYCLES, IntExpr.of(0)));
    effects.add(new Statement.Assign(Variables.PAGES, IntExpr.of(0)));
    passed.forEach(new MemoryLowering(callee, effects)::pass);
    return effects;
  }

  /** Returns what comes after its last. No guard follows the first store to the batch. */
  Effects epilogue(Facts facts) {
    Effects effects = new Effects(facts);
    effects.require(IntExpr.variable(Variables.CYCLES).atMost(Callee.CYCLE_LIMIT));
    effects.require(effects.readPair(DataSpace.SP).is(callee.callerStack()));
    passed.forEach(
        (address, value) -> {
          if (convention.kept().contains(address)) {
            IntExpr now = effects.read(address).expr();
            effects.require(new IntCondition(now, IntCondition.Order.EQUAL, value.expr()));
          }
        });
    new TreeMap<>(convention.onReturn())
        .forEach((address, due) -> effects.require(cell(effects, address).expr().is(due)));
    for (Location result : convention.results()) {
      result.addresses().forEach(address -> effects.requireSet(cell(effects, address)));
    }
    for (int column = 0; column < convention.results().size(); column++) {
      IntExpr value = result(effects, convention.results().get(column).addresses());
      effects.add(new Statement.Store(new Array(Array.Kind.RESULTS, column), ROW, value));
    }
    effects.add(new Statement.Store(Array.CYCLES, ROW, IntExpr.variable(Variables.CYCLES)));
    return effects;
  }

  private IntExpr result(Effects effects, List<Integer> addresses) {
    IntExpr value = IntExpr.of(0);
    for (int i = addresses.size() - 1; i >= 0; i--) {
      IntExpr part = cell(effects, addresses.get(i)).expr();
      value = i == addresses.size() - 1 ? part.signedByte() : value.left(Byte.SIZE).or(part);
    }
    return value;
  }

  private CellExpr cell(Effects effects, int address) {
    if (address < callee.mcu().sramStart()) {
      return effects.read(address);
    }
    effects.noteUnwrittenRead();
    return CellExpr.any(new IntExpr.Element(Array.MEMORY, IntExpr.of(address)));
  }
}
