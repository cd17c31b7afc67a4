package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.List;

/** One action of a {@link Block}. */
public sealed interface Statement {
  /** Returns the expressions that the statement evaluates. */
  List<Expr> operands();

  /** Returns the arrays that it reads or writes. */
  default List<Array> arrays() {
    List<Array> arrays = new ArrayList<>();
    if (this instanceof Store store) {
      arrays.add(store.array());
    }
    for (Expr operand : operands()) {
      operand.visit(
          part -> {
            if (part instanceof Expr.Element element) {
              arrays.add(element.array());
            }
          });
    }
    return arrays;
  }

  /** Sets a variable. */
  record Assign(int variable, Expr value) implements Statement {
    @Override
    public List<Expr> operands() {
      return List.of(value);
    }
  }

  /** Sets an element of an array. */
  record Store(Array array, Expr index, Expr value) implements Statement {
    @Override
    public List<Expr> operands() {
      return List.of(index, value);
    }
  }

  /** Hands the row back unless a condition holds. */
  record Guard(Condition condition) implements Statement {
    @Override
    public List<Expr> operands() {
      return List.of(condition.left(), condition.right());
    }
  }

  /** Puts back the pages of SRAM in a mask. */
  record Restore(Expr pages) implements Statement {
    @Override
    public List<Expr> operands() {
      return List.of(pages);
    }
  }
}
