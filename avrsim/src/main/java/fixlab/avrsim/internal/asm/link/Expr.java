package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.StatementError;

/** An expression. Evaluating one throws a {@link StatementError} while a part of it is unknown. */
public sealed interface Expr {
  /**
   * Returns the value.
   *
   * @param depth how many expressions wait for this one
   */
  LinkValue evaluate(int depth);

  default long number() {
    return evaluate(0).number();
  }

  static Expr of(long number) {
    return new Constant(LinkValue.of(number));
  }

  /** A number or a location. */
  record Constant(LinkValue value) implements Expr {
    @Override
    public LinkValue evaluate(int depth) {
      return value;
    }
  }

  /** The use of a name. */
  record Reference(Symbol symbol) implements Expr {
    @Override
    public LinkValue evaluate(int depth) {
      return symbol.evaluate(deeper(depth));
    }
  }

  /** A prefix operator or a function, applied. */
  record Application(PrefixOperator function, Expr argument) implements Expr {
    @Override
    public LinkValue evaluate(int depth) {
      return LinkValue.of(function.apply(argument.evaluate(deeper(depth)).number()));
    }
  }

  /** An infix operator, applied. */
  record Infix(InfixOperator operator, Expr left, Expr right) implements Expr {
    @Override
    public LinkValue evaluate(int depth) {
      return operator.apply(left.evaluate(deeper(depth)), right.evaluate(deeper(depth)));
    }
  }

  /** C's {@code ?:}, which evaluates only the arm that it takes. */
  record Choice(Expr condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public LinkValue evaluate(int depth) {
      boolean holds = condition.evaluate(deeper(depth)).number() != 0;
      return (holds ? then : otherwise).evaluate(deeper(depth));
    }
  }

  /** Counts one more step of a value, and refuses one too many. */
  static int deeper(int depth) {
    if (depth >= 500) {
      throw new StatementError(
          "this value takes more than 500 nested steps; split it up with .equ");
    }
    return depth + 1;
  }
}
