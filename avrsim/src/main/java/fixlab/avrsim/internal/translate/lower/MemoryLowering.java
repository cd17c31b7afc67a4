package fixlab.avrsim.internal.translate.lower;

import static fixlab.avrsim.internal.cpu.DataSpace.SP;

import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.DirtyPages;
import fixlab.avrsim.internal.translate.ir.Array;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Statement;
import fixlab.avrsim.internal.translate.ir.Variables;

/**
 * Lowers loads, stores and the stack. A known address that names a register reaches its variable.
 * An unknown one is guarded to lie in SRAM, and the interpreter takes the calls where it does not.
 */
final class MemoryLowering {
  private final Callee callee;
  private final Effects effects;
  private final int sramStart;
  private final int ramEnd;

  MemoryLowering(Callee callee, Effects effects) {
    this.callee = callee;
    this.effects = effects;
    this.sramStart = callee.mcu().sramStart();
    this.ramEnd = callee.mcu().ramEnd();
  }

  /**
   * Returns the cell at an address.
   *
   * @param expectSet whether to guard that a cell of which nothing is known is set, so that the
   *     code that follows need not provide for unset bits
   */
  CellExpr load(IntExpr address, boolean expectSet) {
    int fact = Facts.UNWRITTEN;
    if (address instanceof IntExpr.Constant known) {
      if (DataSpace.isRegister(callee.mcu(), known.value())) {
        return effects.read(known.value());
      }
      fact = inSram(known.value()) ? effects.facts().get(Facts.memory(known.value())) : fact;
    }
    requireWithin(address, sramStart);
    IntExpr cell = effects.let(new IntExpr.Element(Array.MEMORY, address));
    if (fact == Facts.UNWRITTEN) {
      effects.noteUnwrittenRead();
    }
    boolean trusted = !effects.facts().aliased();
    if (fact >= 0 && !trusted) {
      effects.require(cell.is(fact));
    } else if (fact == Facts.UNWRITTEN || (fact == Facts.SET && !trusted)) {
      return expectSet ? CellExpr.set(effects.requireSet(CellExpr.any(cell))) : CellExpr.any(cell);
    }
    return CellExpr.known(fact, cell);
  }

  /** Stores a variable, which an unknown pointer may well change: its value is not remembered. */
  void store(IntExpr address, CellExpr value) {
    if (address instanceof IntExpr.Constant known
        && DataSpace.isRegister(callee.mcu(), known.value())) {
      effects.write(known.value(), value);
    } else {
      requireWithin(effects.readPair(SP), callee.stackLimit() - 1);
      requireWithin(address, sramStart);
      put(address, value, value.isSet() ? Facts.SET : value.fact());
    }
  }

  /**
   * Pushes a cell.
   *
   * @param filler whether the push may only be making room for a variable
   */
  void push(CellExpr value, boolean filler) {
    IntExpr sp = effects.readPair(SP);
    requireWithin(sp, callee.stackLimit());
    put(sp, value, filler && value.isSet() ? Facts.SET : value.fact());
    effects.writePair(SP, sp.minus(1));
  }

  CellExpr pop(boolean expectSet) {
    IntExpr sp = effects.let(effects.readPair(SP).plus(1));
    requireWithin(sp, callee.stackLimit());
    effects.writePair(SP, sp);
    return load(sp, expectSet);
  }

  /** Sets any cell as the caller does, before the first instruction. */
  void pass(int address, CellExpr value) {
    if (address < sramStart) {
      effects.write(address, value);
    } else {
      put(IntExpr.of(address), value, value.fact());
    }
  }

  private void put(IntExpr address, CellExpr value, int fact) {
    effects.add(new Statement.Store(Array.MEMORY, address, value.expr()));
    IntExpr page = IntExpr.of(1).left(address.minus(sramStart).right(DirtyPages.SHIFT));
    effects.add(new Statement.Assign(Variables.PAGES, IntExpr.variable(Variables.PAGES).or(page)));
    if (!(address instanceof IntExpr.Constant known)) {
      effects.facts().alias();
    } else if (inSram(known.value())) {
      effects.facts().set(Facts.memory(known.value()), fact);
    }
  }

  private void requireWithin(IntExpr address, int lowest) {
    effects.require(address.atLeast(lowest));
    effects.require(address.atMost(ramEnd));
  }

  private boolean inSram(int address) {
    return address >= sramStart && address <= ramEnd;
  }
}
