package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Flattens a call that is pure arithmetic on its arguments. Each step applies one operator to
 * values or to bytes of the arguments, or stores a result, and each value is made once. A loop of a
 * fixed count is unrolled. After a branch both ways are computed, and a mask picks the results.
 */
final class StraightLine {
  /** Longer routines stay as they are, which bounds the scratch columns. */
  private static final int MOST_STEPS = 1000;

  private static final int MOST_STATEMENTS = 4000;
  private static final int MOST_BRANCHES = 15;

  /** All paths together may be this many times the longest, before vectors cease to repay them. */
  private static final int MOST_GROWTH = 3;

  /** Enough for a signed byte of an argument. */
  private static final int CHEAP_OPERATORS = 4;

  private final List<BasicBlock> blocks;
  private final List<Statement> steps = new ArrayList<>();
  private final Map<IntExpr, IntExpr> made = new HashMap<>();
  private Map<Integer, IntExpr> variables = new HashMap<>();
  private int statements;
  private int branches;
  private int pathLength;
  private int longestPath;
  private boolean pure = true;

  private StraightLine(List<BasicBlock> blocks) {
    this.blocks = blocks;
  }

  /** Returns the steps of one row, unless the routine has a guard, memory or too many paths. */
  static Optional<List<Statement>> of(List<BasicBlock> blocks) {
    StraightLine line = new StraightLine(blocks);
    Map<Array, IntExpr> results = line.follow(0);
    if (!line.pure || line.steps.size() > Math.min(MOST_STEPS, MOST_GROWTH * line.longestPath)) {
      return Optional.empty();
    }
    results.forEach(
        (column, value) ->
            line.steps.add(new Statement.Store(column, IntExpr.variable(Variables.ROW), value)));
    return Optional.of(DemandedBits.simplify(line.steps));
  }

  /** Returns the number of the variable that a step assigns. */
  static int value(int step) {
    return Variables.COUNT + step;
  }

  /** Returns what is stored in each column, from a block to the end of the call. */
  private Map<Array, IntExpr> follow(int start) {
    Map<Array, IntExpr> results = new LinkedHashMap<>();
    for (int index = start; pure && index >= 0 && ++statements < MOST_STATEMENTS; ) {
      BasicBlock block = blocks.get(index);
      statements += block.statements().size();
      for (Statement statement : block.statements()) {
        if (statement instanceof Statement.Assign assign && assign.variable() == Variables.ROW) {
          longestPath = Math.max(longestPath, pathLength);
          return results;
        }
        take(statement, results);
      }
      IntCondition test = block.condition() == null ? null : flat(block.condition());
      if (test != null && test.truth().isEmpty()) {
        return both(test, block);
      }
      index = test == null || test.truth().orElseThrow() ? block.ifTrue() : block.ifFalse();
    }
    pure = false;
    return results;
  }

  /** Results are stored after the last branch, so every path stores the same columns. */
  private Map<Array, IntExpr> both(IntCondition test, BasicBlock block) {
    pure &= ++branches <= MOST_BRANCHES;
    IntExpr difference = apply(Operator.MINUS, test.right(), test.left());
    IntExpr negativeIfFalse =
        test.relation() == IntCondition.Order.AT_MOST
            ? difference
            : apply(Operator.OR, difference, apply(Operator.MINUS, IntExpr.of(0), difference));
    IntExpr mask = apply(Operator.RIGHT, negativeIfFalse, IntExpr.of(Integer.SIZE - 1));
    Map<Integer, IntExpr> before = new HashMap<>(variables);
    int length = pathLength;
    Map<Array, IntExpr> results = follow(block.ifTrue());
    variables = before;
    pathLength = length;
    follow(block.ifFalse())
        .forEach(
            (column, ifFalse) ->
                results.merge(column, ifFalse, (ifTrue, same) -> pick(mask, ifTrue, ifFalse)));
    return results;
  }

  private IntExpr pick(IntExpr mask, IntExpr ifClear, IntExpr ifSet) {
    return ifClear.equals(ifSet)
        ? ifClear
        : apply(
            Operator.XOR, ifClear, apply(Operator.AND, apply(Operator.XOR, ifClear, ifSet), mask));
  }

  private void take(Statement statement, Map<Array, IntExpr> results) {
    if (statement instanceof Statement.Assign assign) {
      variables.put(assign.variable(), flat(assign.value()));
    } else if (statement instanceof Statement.Store store && !store.array().equals(Array.MEMORY)) {
      results.put(store.array(), flat(store.value()));
    } else if (statement instanceof Statement.Guard guard) {
      boolean holds = flat(guard.condition()).truth().orElse(false);
      pure &= holds;
    } else {
      pure = false;
    }
  }

  private IntCondition flat(IntCondition test) {
    return new IntCondition(flat(test.left()), test.relation(), flat(test.right()));
  }

  /** Returns the constant or the value that an expression comes to. */
  private IntExpr flat(IntExpr expr) {
    if (expr instanceof IntExpr.Variable variable) {
      return variables.getOrDefault(variable.number(), expr);
    }
    if (expr instanceof IntExpr.Binary binary) {
      return apply(binary.operator(), flat(binary.left()), flat(binary.right()));
    }
    pure &=
        expr instanceof IntExpr.Constant
            || (expr instanceof IntExpr.Element element
                && element.array().kind() == Array.Kind.ARGUMENTS);
    return expr;
  }

  private IntExpr apply(Operator operator, IntExpr a, IntExpr b) {
    IntExpr folded = operator.of(a, b);
    if (!(folded instanceof IntExpr.Binary) || isCheap(folded, CHEAP_OPERATORS)) {
      return folded;
    }
    pathLength++;
    return made.computeIfAbsent(
        folded,
        any -> {
          int value = value(steps.size());
          steps.add(new Statement.Assign(value, folded));
          return IntExpr.variable(value);
        });
  }

  /** Returns whether it is a part of an argument, which is quicker made again than kept. */
  private static boolean isCheap(IntExpr expr, int operators) {
    return expr instanceof IntExpr.Element
        || (operators > 0
            && expr instanceof IntExpr.Binary binary
            && binary.right() instanceof IntExpr.Constant
            && isCheap(binary.left(), operators - 1));
  }
}
