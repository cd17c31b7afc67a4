package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.List;

/** One action of a {@link BasicBlock}. */
public sealed interface Statement {
  /** Returns the expressions that the statement evaluates. */
  List<IntExpr> operands();

  /** Returns the arrays that it reads or writes. */
  default List<Array> arrays() {
    List<Array> arrays = new ArrayList<>();
    if (this instanceof Store store) {
      arrays.add(store.array());
    }
    for (IntExpr operand : operands()) {
      operand.visit(
          part -> {
            if (part instanceof IntExpr.Element element) {
              arrays.add(element.array());
            }
          });
    }
    return arrays;
  }

  /** Sets a variable. */
  record Assign(int variable, IntExpr value) implements Statement {
    @Override
    public List<IntExpr> operands() {
      return List.of(value);
    }
  }

  /** Sets an element of an array. */
  record Store(Array array, IntExpr index, IntExpr value) implements Statement {
    @Override
    public List<IntExpr> operands() {
      return List.of(index, value);
    }
  }

  /** Hands the row back unless a condition holds. */
  record Guard(IntCondition condition) implements Statement {
    @Override
    public List<IntExpr> operands() {
      return List.of(condition.left(), condition.right());
    }
  }

  /** Puts back the pages of SRAM in a mask. */
  record Restore(IntExpr pages) implements Statement {
    @Override
    public List<IntExpr> operands() {
      return List.of(pages);
    }
  }
}
