package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.translate.ir.Expr;

/**
 * An expression whose value is a {@link Cell}.
 *
 * @param isSet whether the cell surely has no unset bits, and so is a plain byte
 */
record Value(Expr expr, boolean isSet) {
  static Value set(Expr expr) {
    return new Value(expr, true);
  }

  static Value any(Expr expr) {
    return new Value(expr, expr instanceof Expr.Constant cell && Cell.isSet(cell.value()));
  }

  /** Returns the cell that {@link Cell#of} would. */
  static Value of(Expr value, Expr unset, int mask) {
    return any(unset.and(mask).left(Byte.SIZE).or(value.and(unset.xor(-1)).and(mask)));
  }

  /** Returns the value of which a fact is known, held in a variable or an element. */
  static Value known(int fact, Expr holder) {
    return fact >= 0 ? any(Expr.of(fact)) : new Value(holder, fact == Facts.SET);
  }

  int fact() {
    if (expr instanceof Expr.Constant cell) {
      return cell.value();
    }
    return isSet ? Facts.SET : Facts.ANY;
  }
}
