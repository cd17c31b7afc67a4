package fixlab.avrsim.internal.translate.ir;

/** Java's operators on {@code int}s. */
public enum Operator {
  PLUS,
  MINUS,
  TIMES,
  AND,
  OR,
  XOR,
  LEFT,
  RIGHT,
  UNSIGNED_RIGHT;

  int apply(int a, int b) {
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case LEFT -> a << b;
      case RIGHT -> a >> b;
      case UNSIGNED_RIGHT -> a >>> b;
    };
  }

  /** Returns the expression for this operator, worked out as far as constants allow. */
  IntExpr of(IntExpr left, IntExpr right) {
    if (left instanceof IntExpr.Constant a && right instanceof IntExpr.Constant b) {
      return IntExpr.of(apply(a.value(), b.value()));
    }
    boolean absorbs = this == TIMES || this == AND;
    if (right.equals(IntExpr.of(0))) {
      return absorbs ? right : left;
    }
    if (left.equals(IntExpr.of(0)) && this != MINUS) {
      return this == PLUS || this == OR || this == XOR ? right : left;
    }
    return new IntExpr.Binary(this, left, right);
  }
}
