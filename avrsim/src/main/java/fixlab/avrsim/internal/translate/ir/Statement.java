package fixlab.avrsim.internal.translate.ir;

import java.util.List;

/** One action of a {@link Block}. */
public sealed interface Statement {
  /** Returns the expressions that the statement evaluates. */
  List<Expr> operands();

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
