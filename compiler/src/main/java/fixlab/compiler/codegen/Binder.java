package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Pairs;
import fixlab.compiler.internal.template.Template;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Chooses the register pairs for one template, as cheaply as it can, by branch and bound. */
final class Binder {
  // Costs are in quarter cycles, so that a preference can break a tie between equal cycle counts.
  private static final int CYCLE = 4;
  private static final int PUSH_AND_POP = 8 * CYCLE;

  /** r23:r16, the only ones that mulsu reaches: worth leaving to values that need them. */
  private static final int SCARCE = 0b1111_0000_0000;

  private final Registers registers;
  private final int owned;
  private final int[] preferred;
  private final TemplateUse task;
  private final Set<Integer> dying;

  private final int[] pairs;
  private final int[][] costs;
  private final int[][] candidates;
  private final int[] leastFrom;
  private final int[] trial = new int[Pairs.COUNT];

  /** The least cost at which each set of pairs has been taken. */
  private final Map<Integer, Integer> reached = new HashMap<>();

  private int[] best = trial;
  private int bestCost = Integer.MAX_VALUE;

  /**
   * Binds a task's pairs.
   *
   * @param owned the pairs that can be written without another push and pop
   * @param preferred for each value, the pairs in which it would save a move later
   */
  Binder(Registers registers, int owned, int[] preferred, TemplateUse task, Set<Integer> dying) {
    this.registers = registers;
    this.owned = owned;
    this.preferred = preferred;
    this.task = task;
    this.dying = dying;
    this.pairs = Pairs.of(task.template().pairs()).toArray();
    this.costs = new int[pairs.length][Pairs.COUNT];
    this.candidates = new int[pairs.length][];
    this.leastFrom = new int[pairs.length + 1];
    for (int i = pairs.length - 1; i >= 0; i--) {
      int own = pairs[i];
      int[] cost = costs[i];
      Arrays.setAll(cost, real -> cost(own, real));
      candidates[i] =
          Pairs.of(task.template().allowed(own))
              .boxed()
              .sorted(Comparator.comparingInt(real -> cost[real]))
              .mapToInt(Integer::intValue)
              .toArray();
      leastFrom[i] = leastFrom[i + 1] + cost[candidates[i][0]];
    }
    search(0, 0, 0);
  }

  TemplateUse task() {
    return task;
  }

  /** Returns the machine's pair for each of the template's. */
  int[] binding() {
    return best.clone();
  }

  int cost() {
    return bestCost;
  }

  private void search(int index, int taken, int cost) {
    if (cost + leastFrom[index] >= bestCost
        || cost >= reached.getOrDefault(taken, Integer.MAX_VALUE)) {
      return;
    }
    reached.put(taken, cost);
    if (index == pairs.length) {
      best = trial.clone();
      bestCost = cost;
      return;
    }
    for (int real : candidates[index]) {
      if (!Pairs.contains(taken, real)) {
        trial[pairs[index]] = real;
        search(index + 1, taken | 1 << real, cost + costs[index][real]);
      }
    }
  }

  private int cost(int own, int real) {
    Template template = task.template();
    int input = template.inputs().indexOf(own);
    int output = template.outputs().indexOf(own);
    int wanted = input < 0 ? Registers.EMPTY : task.operands().get(input);
    int held = registers.valueIn(real);
    int cost = input < 0 ? 0 : CYCLE * registers.costOfLoading(wanted, real);
    if (held == wanted && !Pairs.contains(template.written(), own)) {
      return cost;
    }
    if (!TemplateUse.isConstant(held) && !dying.contains(held)) {
      cost += CYCLE + 2;
    }
    if (!Pairs.contains(owned, real)) {
      cost += PUSH_AND_POP;
    }
    if (output >= 0 && !Pairs.contains(preferred[task.results().get(output)], real)) {
      cost += CYCLE;
    }
    return cost + (output >= 0 && Pairs.contains(SCARCE, real) ? 1 : 0);
  }
}
