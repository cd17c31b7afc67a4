package fixlab.avrsim.internal.translate.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Recasts a routine that is pure arithmetic as a series of short loops over the rows. HotSpot turns
 * a short loop, and only a short one, into vector instructions that run many calls at once. Values
 * pass from loop to loop in scratch columns, which follow the results.
 */
public final class ColumnLoops {
  /** What a loop may hold, with an operator counting 1. At 36 some are not vectorised. */
  private static final int LOOP_WEIGHT = 28;

  private static final int ACCESS_WEIGHT = 4;
  private static final IntExpr ROW = IntExpr.variable(Variables.ROW);

  private final List<Statement> steps;
  private final int firstScratch;
  private final Map<Integer, Integer> lastUse = new HashMap<>();
  private final Map<Integer, Integer> columnOfValue = new HashMap<>();
  private final BitSet columnsInUse = new BitSet();
  private final List<BasicBlock> blocks = new ArrayList<>();

  private ColumnLoops(List<Statement> steps, int firstScratch) {
    this.steps = steps;
    this.firstScratch = firstScratch;
    for (int index = 0; index < steps.size(); index++) {
      for (int value : uses(steps.get(index))) {
        lastUse.put(value, index);
      }
    }
  }

  /** Returns the blocks recast, or as they are if the routine does not lend itself to it. */
  public static List<BasicBlock> recast(List<BasicBlock> blocks, int results) {
    return StraightLine.of(blocks)
        .map(steps -> new ColumnLoops(steps, results).loops())
        .orElse(blocks);
  }

  private List<BasicBlock> loops() {
    add(new Statement.Assign(Variables.FIRST, ROW));
    for (int from = 0, to; from < steps.size(); from = to) {
      to = from + 1;
      while (to < steps.size() && weight(from, to + 1) <= LOOP_WEIGHT) {
        to++;
      }
      add(new Statement.Assign(Variables.ROW, IntExpr.variable(Variables.FIRST)));
      IntCondition done =
          new IntCondition(IntExpr.variable(Variables.END), IntCondition.Order.AT_MOST, ROW);
      int next = to < steps.size() ? blocks.size() + 1 : BasicBlock.STOP;
      blocks.add(new BasicBlock(body(from, to), done, next, blocks.size()));
    }
    return blocks;
  }

  private void add(Statement statement) {
    blocks.add(new BasicBlock(List.of(statement), null, blocks.size() + 1, blocks.size() + 1));
  }

  private int weight(int from, int to) {
    int weight = ACCESS_WEIGHT * (inputs(from, to).size() + outputs(from, to).size());
    Set<IntExpr> parts = new HashSet<>();
    for (Statement step : steps.subList(from, to)) {
      weight += step instanceof Statement.Store ? ACCESS_WEIGHT : 0;
      step.operands().forEach(operand -> operand.visit(parts::add));
    }
    for (IntExpr part : parts) {
      weight +=
          part instanceof IntExpr.Element ? ACCESS_WEIGHT : part instanceof IntExpr.Binary ? 1 : 0;
    }
    return weight;
  }

  private List<Statement> body(int from, int to) {
    List<Statement> body = new ArrayList<>();
    Map<Integer, Integer> variables = new HashMap<>();
    for (int value : inputs(from, to)) {
      body.add(
          new Statement.Assign(
              variable(value, variables), new IntExpr.Element(column(value), ROW)));
      if (Objects.requireNonNull(lastUse.get(value)) < to) {
        columnsInUse.clear(column(value).column());
      }
    }
    for (Statement step : steps.subList(from, to)) {
      if (step instanceof Statement.Assign assign) {
        body.add(
            new Statement.Assign(
                variable(assign.variable(), variables), renamed(assign.value(), variables)));
      } else if (step instanceof Statement.Store store) {
        body.add(new Statement.Store(store.array(), ROW, renamed(store.value(), variables)));
      }
    }
    for (int value : outputs(from, to)) {
      int free = columnsInUse.nextClearBit(firstScratch);
      columnsInUse.set(free);
      columnOfValue.put(value, free);
      body.add(
          new Statement.Store(column(value), ROW, IntExpr.variable(variable(value, variables))));
    }
    body.add(new Statement.Assign(Variables.ROW, ROW.plus(1)));
    return body;
  }

  /** Returns the values that some steps use and earlier steps made. */
  private List<Integer> inputs(int from, int to) {
    return steps.subList(from, to).stream()
        .flatMap(step -> uses(step).stream())
        .filter(value -> value < StraightLine.value(from))
        .distinct()
        .toList();
  }

  /** Returns the values that some steps make and later steps use. */
  private List<Integer> outputs(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(StraightLine::value)
        .filter(value -> lastUse.getOrDefault(value, 0) >= to)
        .toList();
  }

  private Array column(int value) {
    return new Array(Array.Kind.RESULTS, Objects.requireNonNull(columnOfValue.get(value)));
  }

  /** Within a loop, values take the variables that the registers no longer need. */
  private static int variable(int value, Map<Integer, Integer> variables) {
    return variables.computeIfAbsent(value, any -> variables.size());
  }

  private static IntExpr renamed(IntExpr expr, Map<Integer, Integer> variables) {
    if (expr instanceof IntExpr.Binary binary) {
      return binary
          .operator()
          .of(renamed(binary.left(), variables), renamed(binary.right(), variables));
    }
    return expr instanceof IntExpr.Variable value
        ? IntExpr.variable(variable(value.number(), variables))
        : expr;
  }

  private static List<Integer> uses(Statement step) {
    List<Integer> values = new ArrayList<>();
    for (IntExpr operand : step.operands()) {
      operand.visit(
          part -> {
            if (part instanceof IntExpr.Variable value && !part.equals(ROW)) {
              values.add(value.number());
            }
          });
    }
    return values;
  }
}
