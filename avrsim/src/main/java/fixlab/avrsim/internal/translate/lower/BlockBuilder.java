package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.IntCondition;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Statement;
import fixlab.avrsim.internal.translate.ir.Variables;
import fixlab.avrsim.internal.translate.lower.LoweredPoint.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Strings nodes into blocks, counts their cycles, and puts the loop over the rows around them. */
final class BlockBuilder {
  /** Keeps every block far smaller than a method may be. */
  private static final int MOST_STATEMENTS = 40;

  /** After a call this long the run stops, so that an interrupt is noticed in good time. */
  private static final int SLOW_CALL_CYCLES = 4096;

  private static final IntExpr CYCLES = IntExpr.variable(Variables.CYCLES);
  private static final IntExpr ROW = IntExpr.variable(Variables.ROW);

  /** A block's position, which is known once the block has been placed. */
  private static final class BlockLabel {
    private int block;

    BlockLabel(int block) {
      this.block = block;
    }
  }

  private record Draft(
      List<Statement> statements,
      @Nullable IntCondition condition,
      BlockLabel ifTrue,
      BlockLabel ifFalse) {}

  private final Effects prologue;
  private final ProgramPoint entry;
  private final SortedMap<ProgramPoint, LoweredPoint> nodes;
  private final BlockLabel handBack = new BlockLabel(BasicBlock.HAND_BACK);
  private final Map<ProgramPoint, BlockLabel> labels = new HashMap<>();
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private int cycles;

  BlockBuilder(Effects prologue, ProgramPoint entry, SortedMap<ProgramPoint, LoweredPoint> nodes) {
    this.prologue = prologue;
    this.entry = entry;
    this.nodes = nodes;
  }

  List<BasicBlock> blocks() {
    prologue.statements().forEach(this::add);
    end(null, label(entry), label(entry));
    List<ProgramPoint> points = List.copyOf(nodes.keySet());
    Set<ProgramPoint> joins = joins();
    int index = 0;
    for (LoweredPoint node : nodes.values()) {
      ProgramPoint point = points.get(index++);
      place(label(point));
      node.statements().forEach(this::add);
      cycles += node.cycles();
      ProgramPoint next = index < points.size() ? points.get(index) : ProgramPoint.DONE;
      if (node.isStraight() && node.edges().get(0).to().equals(next) && !joins.contains(next)) {
        cycles += node.edges().get(0).cycles();
      } else {
        choose(point, node.selector(), node.edges());
      }
    }
    nextRow();
    return drafts.stream()
        .map(
            d -> new BasicBlock(d.statements(), d.condition(), d.ifTrue().block, d.ifFalse().block))
        .toList();
  }

  private Set<ProgramPoint> joins() {
    Set<ProgramPoint> reached = new HashSet<>(Set.of(entry));
    Set<ProgramPoint> joins = new HashSet<>();
    for (LoweredPoint node : nodes.values()) {
      node.edges().stream().map(Edge::to).filter(to -> !reached.add(to)).forEach(joins::add);
    }
    return joins;
  }

  /** Ends the block with a binary search among the edges. */
  private void choose(ProgramPoint from, IntExpr selector, List<Edge> edges) {
    if (edges.isEmpty()) {
      end(null, handBack, handBack);
    } else if (edges.size() == 1) {
      Edge edge = edges.get(0);
      if (edge.value() != Edge.OTHERWISE) {
        add(new Statement.Guard(selector.is(edge.value())));
      }
      follow(from, edge);
    } else if (edges.get(1).value() == Edge.OTHERWISE) {
      fork(
          selector.is(edges.get(0).value()),
          () -> follow(from, edges.get(0)),
          () -> follow(from, edges.get(1)));
    } else {
      int half = edges.size() / 2;
      fork(
          selector.atMost(edges.get(half - 1).value()),
          () -> choose(from, selector, edges.subList(0, half)),
          () -> choose(from, selector, edges.subList(half, edges.size())));
    }
  }

  private void fork(IntCondition condition, Runnable ifTrue, Runnable ifFalse) {
    BlockLabel first = new BlockLabel(0);
    BlockLabel second = new BlockLabel(0);
    end(condition, first, second);
    place(first);
    ifTrue.run();
    place(second);
    ifFalse.run();
  }

  /** Every loop has an edge that leads backward, so only those need to watch the cycle limit. */
  private void follow(ProgramPoint from, Edge edge) {
    cycles += edge.cycles();
    if (edge.to().compareTo(from) <= 0) {
      add(new Statement.Guard(CYCLES.atMost(Callee.CYCLE_LIMIT)));
    }
    end(null, label(edge.to()), label(edge.to()));
  }

  private void nextRow() {
    place(label(ProgramPoint.DONE));
    if (nodes.values().stream().anyMatch(LoweredPoint::readsUnwritten)) {
      add(new Statement.Restore(IntExpr.variable(Variables.PAGES)));
    }
    add(new Statement.Assign(Variables.ROW, ROW.plus(1)));
    BlockLabel stop = new BlockLabel(BasicBlock.STOP);
    end(CYCLES.atMost(SLOW_CALL_CYCLES), new BlockLabel(drafts.size() + 1), stop);
    end(
        new IntCondition(IntExpr.variable(Variables.END), IntCondition.Order.AT_MOST, ROW),
        stop,
        new BlockLabel(0));
  }

  private BlockLabel label(ProgramPoint point) {
    return labels.computeIfAbsent(point, any -> new BlockLabel(0));
  }

  private void place(BlockLabel label) {
    label.block = drafts.size();
  }

  private void add(Statement statement) {
    if (statements.size() >= MOST_STATEMENTS) {
      BlockLabel next = new BlockLabel(drafts.size() + 1);
      end(null, next, next);
    }
    statements.add(statement);
  }

  /** The cycles are counted first, since a statement of the block may store or test them. */
  private void end(@Nullable IntCondition condition, BlockLabel ifTrue, BlockLabel ifFalse) {
    if (cycles != 0) {
      statements.add(0, new Statement.Assign(Variables.CYCLES, CYCLES.plus(cycles)));
    }
    drafts.add(new Draft(List.copyOf(statements), condition, ifTrue, ifFalse));
    statements.clear();
    cycles = 0;
  }
}
