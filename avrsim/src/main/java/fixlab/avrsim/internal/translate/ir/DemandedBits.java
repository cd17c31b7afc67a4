package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops each mask that clears only bits which nothing reads, as the {@code & 0xff} after a sum that
 * goes on into another. An AVR's bytes need one after nearly every instruction.
 */
final class DemandedBits {
  private static final int ALL = -1;

  /** For each value, the bits that the later steps read. */
  private final Map<Integer, Integer> demanded = new HashMap<>();

  private DemandedBits() {}

  /** Returns the steps of a {@link StraightLine} without such masks. */
  static List<Statement> simplify(List<Statement> steps) {
    DemandedBits bits = new DemandedBits();
    List<Statement> simpler = new ArrayList<>(steps);
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Statement.Assign assign) {
        int read = bits.demanded.getOrDefault(assign.variable(), 0);
        simpler.set(i, new Statement.Assign(assign.variable(), bits.of(assign.value(), read)));
      } else if (steps.get(i) instanceof Statement.Store store) {
        simpler.set(
            i, new Statement.Store(store.array(), store.index(), bits.of(store.value(), ALL)));
      }
    }
    return simpler;
  }

  /** Returns an expression that agrees with this one in the bits that are read. */
  private IntExpr of(IntExpr expr, int read) {
    if (expr instanceof IntExpr.Variable value) {
      demanded.merge(value.number(), read, (a, b) -> a | b);
    }
    if (!(expr instanceof IntExpr.Binary binary)) {
      return expr;
    }
    Operator operator = binary.operator();
    if (binary.right() instanceof IntExpr.Constant known) {
      return operator == Operator.AND && (read & ~known.value()) == 0
          ? of(binary.left(), read)
          : operator.of(of(binary.left(), beside(operator, known.value(), read)), known);
    }
    return operator.of(
        of(binary.left(), needed(operator, read)), of(binary.right(), needed(operator, read)));
  }

  /** Returns the bits of the left operand that bear on those read, if the right is a constant. */
  private static int beside(Operator operator, int constant, int read) {
    return switch (operator) {
      case AND -> read & constant;
      case LEFT -> read >>> constant;
      case RIGHT ->
          (read << constant) | ((read & ~(ALL >>> constant)) == 0 ? 0 : Integer.MIN_VALUE);
      default -> needed(operator, read);
    };
  }

  /** Returns the bits of either operand that bear on those read. A carry only goes up. */
  private static int needed(Operator operator, int read) {
    return switch (operator) {
      case AND, OR, XOR -> read;
      case PLUS, MINUS, TIMES -> (Integer.highestOneBit(read) << 1) - 1;
      case LEFT, RIGHT, UNSIGNED_RIGHT -> ALL;
    };
  }
}
