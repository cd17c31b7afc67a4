package fixlab.avrsim.internal.translate.ir;

import java.util.List;
import java.util.function.Consumer;

/** An {@code int} expression without side effects. The methods that build one fold constants. */
public sealed interface Expr {
  /** A number. */
  record Constant(int value) implements Expr {}

  /** One of the {@link Variables}. */
  record Variable(int number) implements Expr {}

  /** An operator applied to two expressions. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {}

  /** An element of an array. */
  record Element(Array array, Expr index) implements Expr {}

  /** A call of a helper. */
  record Call(Helper helper, List<Expr> arguments) implements Expr {}

  static Expr of(int value) {
    return new Constant(value);
  }

  static Expr variable(int number) {
    return new Variable(number);
  }

  /** Visits this expression and all within it. */
  default void visit(Consumer<Expr> visitor) {
    visitor.accept(this);
    if (this instanceof Binary binary) {
      binary.left().visit(visitor);
      binary.right().visit(visitor);
    } else if (this instanceof Element element) {
      element.index().visit(visitor);
    } else if (this instanceof Call call) {
      call.arguments().forEach(argument -> argument.visit(visitor));
    }
  }

  default Expr plus(Expr other) {
    return Operator.PLUS.of(this, other);
  }

  default Expr plus(int other) {
    return plus(of(other));
  }

  default Expr minus(Expr other) {
    return Operator.MINUS.of(this, other);
  }

  default Expr minus(int other) {
    return minus(of(other));
  }

  default Expr times(Expr other) {
    return Operator.TIMES.of(this, other);
  }

  default Expr and(Expr other) {
    return Operator.AND.of(this, other);
  }

  default Expr and(int other) {
    return and(of(other));
  }

  default Expr or(Expr other) {
    return Operator.OR.of(this, other);
  }

  default Expr xor(Expr other) {
    return Operator.XOR.of(this, other);
  }

  default Expr xor(int other) {
    return xor(of(other));
  }

  default Expr left(Expr other) {
    return Operator.LEFT.of(this, other);
  }

  default Expr left(int other) {
    return left(of(other));
  }

  default Expr right(int bits) {
    return Operator.RIGHT.of(this, of(bits));
  }

  /** Returns 1 if this is negative, and otherwise 0. */
  default Expr sign() {
    return Operator.UNSIGNED_RIGHT.of(this, of(Integer.SIZE - 1));
  }

  default Expr bit(int position) {
    return right(position).and(1);
  }

  default Expr lowByte() {
    return and(0xff);
  }

  /** Returns the low byte, sign-extended. */
  default Expr signedByte() {
    return left(Integer.SIZE - Byte.SIZE).right(Integer.SIZE - Byte.SIZE);
  }

  default Condition is(int value) {
    return new Condition(this, Condition.Relation.EQUAL, of(value));
  }

  default Condition atMost(int value) {
    return new Condition(this, Condition.Relation.AT_MOST, of(value));
  }

  default Condition atLeast(int value) {
    return new Condition(of(value), Condition.Relation.AT_MOST, this);
  }
}
