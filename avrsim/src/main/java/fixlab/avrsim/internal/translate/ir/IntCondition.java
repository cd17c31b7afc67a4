package fixlab.avrsim.internal.translate.ir;

import java.util.Optional;

/** A comparison of two expressions. */
public record IntCondition(IntExpr left, Order relation, IntExpr right) {
  /** How the left side must stand to the right. */
  public enum Order {
    EQUAL,
    AT_MOST
  }

  /** Returns the truth of the condition, if both sides are constants. */
  public Optional<Boolean> truth() {
    if (left instanceof IntExpr.Constant a && right instanceof IntExpr.Constant b) {
      return Optional.of(relation == Order.EQUAL ? a.value() == b.value() : a.value() <= b.value());
    }
    return Optional.empty();
  }
}
