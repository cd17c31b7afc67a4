package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.translate.ir.IntExpr;

/**
 * An expression whose value is a {@link Cell}.
 *
 * @param isSet whether the cell surely has no unset bits, and so is a plain byte
 */
record CellExpr(IntExpr expr, boolean isSet) {
  static CellExpr set(IntExpr expr) {
    return new CellExpr(expr, true);
  }

  static CellExpr any(IntExpr expr) {
    return new CellExpr(expr, expr instanceof IntExpr.Constant cell && Cell.isSet(cell.value()));
  }

  /** Returns the cell that {@link Cell#of} would. */
  static CellExpr of(IntExpr value, IntExpr unset, int mask) {
    return any(unset.and(mask).left(Byte.SIZE).or(value.and(unset.xor(-1)).and(mask)));
  }

  /** Returns the value of which a fact is known, held in a variable or an element. */
  static CellExpr known(int fact, IntExpr holder) {
    return fact >= 0 ? any(IntExpr.of(fact)) : new CellExpr(holder, fact == Facts.SET);
  }

  int fact() {
    if (expr instanceof IntExpr.Constant cell) {
      return cell.value();
    }
    return isSet ? Facts.SET : Facts.ANY;
  }
}
