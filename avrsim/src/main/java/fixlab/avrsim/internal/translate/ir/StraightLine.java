package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Flattens a call that is pure arithmetic on its arguments. Each step loads an argument, applies
 * one operator or stores a result, and each value is made once.
 */
final class StraightLine {
  /** Longer routines stay as they are, which bounds the scratch columns. */
  private static final int MOST_STEPS = 1000;

  private final List<Statement> steps = new ArrayList<>();
  private final Map<Integer, IntExpr> variables = new HashMap<>();
  private final Map<IntExpr, IntExpr> made = new HashMap<>();
  private boolean pure = true;

  private StraightLine() {}

  /** Returns the steps of one row, unless the routine branches, has a guard or uses memory. */
  static Optional<List<Statement>> of(List<BasicBlock> blocks) {
    return new StraightLine().follow(blocks);
  }

  /** Returns the number of the variable that a step assigns. */
  static int value(int step) {
    return Variables.COUNT + step;
  }

  private Optional<List<Statement>> follow(List<BasicBlock> blocks) {
    for (int index = 0; pure && steps.size() <= MOST_STEPS; ) {
      BasicBlock block = blocks.get(index);
      for (Statement statement : block.statements()) {
        if (statement instanceof Statement.Assign assign && assign.variable() == Variables.ROW) {
          return pure ? Optional.of(steps) : Optional.empty();
        }
        take(statement);
      }
      pure &= block.condition() == null && block.ifTrue() > index;
      index = block.ifTrue();
    }
    return Optional.empty();
  }

  private void take(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      variables.put(assign.variable(), flat(assign.value()));
    } else if (statement instanceof Statement.Store store && !store.array().equals(Array.MEMORY)) {
      steps.add(new Statement.Store(store.array(), store.index(), flat(store.value())));
    } else if (statement instanceof Statement.Guard guard) {
      IntCondition test = guard.condition();
      pure &=
          new IntCondition(flat(test.left()), test.relation(), flat(test.right()))
              .truth()
              .orElse(false);
    } else {
      pure = false;
    }
  }

  /** Returns the constant or the value that an expression comes to. */
  private IntExpr flat(IntExpr expr) {
    if (expr instanceof IntExpr.Variable variable) {
      return variables.getOrDefault(variable.number(), expr);
    }
    if (expr instanceof IntExpr.Binary binary) {
      IntExpr folded = binary.operator().of(flat(binary.left()), flat(binary.right()));
      return folded instanceof IntExpr.Binary ? make(folded) : folded;
    }
    if (expr instanceof IntExpr.Element element && element.array().kind() == Array.Kind.ARGUMENTS) {
      return make(expr);
    }
    pure &= expr instanceof IntExpr.Constant;
    return expr;
  }

  private IntExpr make(IntExpr expr) {
    return made.computeIfAbsent(
        expr,
        any -> {
          int value = value(steps.size());
          steps.add(new Statement.Assign(value, expr));
          return IntExpr.variable(value);
        });
  }
}
