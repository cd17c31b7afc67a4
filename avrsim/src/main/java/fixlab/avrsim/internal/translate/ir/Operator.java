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
  Expr of(Expr left, Expr right) {
    if (left instanceof Expr.Constant a && right instanceof Expr.Constant b) {
      return Expr.of(apply(a.value(), b.value()));
    }
    boolean absorbs = this == TIMES || this == AND;
    if (right.equals(Expr.of(0))) {
      return absorbs ? right : left;
    }
    if (left.equals(Expr.of(0)) && this != MINUS) {
      return this == PLUS || this == OR || this == XOR ? right : left;
    }
    return new Expr.Binary(this, left, right);
  }
}
