package fixlab.avrsim.internal.translate.ir;

import java.util.List;
import java.util.function.Consumer;

/** An {@code int} expression without side effects. The methods that build one fold constants. */
public sealed interface IntExpr {
  /** A number. */
  record Constant(int value) implements IntExpr {}

  /** One of the {@link Variables}. */
  record Variable(int number) implements IntExpr {}

  /** An operator applied to two expressions. */
  record Binary(Operator operator, IntExpr left, IntExpr right) implements IntExpr {}

  /** An element of an array. */
  record Element(Array array, IntExpr index) implements IntExpr {}

  /** A call of a helper. */
  record Call(RuntimeHelper helper, List<IntExpr> arguments) implements IntExpr {}

  static IntExpr of(int value) {
    return new Constant(value);
  }

  static IntExpr variable(int number) {
    return new Variable(number);
  }

  /** Visits this expression and all within it. */
  default void visit(Consumer<IntExpr> visitor) {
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

  default IntExpr plus(IntExpr other) {
    return Operator.PLUS.of(this, other);
  }

  default IntExpr plus(int other) {
    return plus(of(other));
  }

  default IntExpr minus(IntExpr other) {
    return Operator.MINUS.of(this, other);
  }

  default IntExpr minus(int other) {
    return minus(of(other));
  }

  default IntExpr times(IntExpr other) {
    return Operator.TIMES.of(this, other);
  }

  default IntExpr and(IntExpr other) {
    return Operator.AND.of(this, other);
  }

  default IntExpr and(int other) {
    return and(of(other));
  }

  default IntExpr or(IntExpr other) {
    return Operator.OR.of(this, other);
  }

  default IntExpr xor(IntExpr other) {
    return Operator.XOR.of(this, other);
  }

  default IntExpr xor(int other) {
    return xor(of(other));
  }

  default IntExpr left(IntExpr other) {
    return Operator.LEFT.of(this, other);
  }

  default IntExpr left(int other) {
    return left(of(other));
  }

  default IntExpr right(int bits) {
    return Operator.RIGHT.of(this, of(bits));
  }

  /** Returns 1 if this is negative, and otherwise 0. */
  default IntExpr sign() {
    return Operator.UNSIGNED_RIGHT.of(this, of(Integer.SIZE - 1));
  }

  default IntExpr bit(int position) {
    return right(position).and(1);
  }

  default IntExpr lowByte() {
    return and(0xff);
  }

  /** Returns the low byte, sign-extended. */
  default IntExpr signedByte() {
    return left(Integer.SIZE - Byte.SIZE).right(Integer.SIZE - Byte.SIZE);
  }

  default IntCondition is(int value) {
    return new IntCondition(this, IntCondition.Order.EQUAL, of(value));
  }

  default IntCondition atMost(int value) {
    return new IntCondition(this, IntCondition.Order.AT_MOST, of(value));
  }

  default IntCondition atLeast(int value) {
    return new IntCondition(of(value), IntCondition.Order.AT_MOST, this);
  }
}
