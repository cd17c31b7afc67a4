package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.translate.ir.BasicBlock;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the points that a routine can reach, and the facts that hold at each. It lowers a point
 * again whenever a new way to it weakens its facts, until nothing changes.
 */
public final class Explorer {
  /** Inlining is given up, level by level, while it would make more points than this. */
  private static final int POINT_BUDGET = 8_000;

  private static final List<Integer> DEPTHS = List.of(16, 2, 1, 0);

  private final Callee callee;
  private final Observations observations;
  private final Caller caller;
  private final int depth;
  private final Map<ProgramPoint, Facts> facts = new HashMap<>();
  private final Map<ProgramPoint, LoweredPoint> nodes = new HashMap<>();
  private final TreeSet<ProgramPoint> pending = new TreeSet<>();

  private Explorer(Callee callee, Observations observations, int depth) {
    this.callee = callee;
    this.observations = observations;
    this.caller = new Caller(callee);
    this.depth = depth;
  }

  /** Returns the blocks of a loop that calls the routine for row after row. */
  public static List<BasicBlock> lower(Callee callee, Observations observations) {
    Explorer explorer =
        DEPTHS.stream()
            .map(depth -> new Explorer(callee, observations, depth))
            .filter(Explorer::explore)
            .findFirst()
            .orElseThrow();
    return new BlockBuilder(explorer.caller.prologue(), explorer.entry(), explorer.reachable())
        .blocks();
  }

  /** Returns whether the routine fits the budget. */
  private boolean explore() {
    reach(entry(), caller.prologue().facts());
    int budget = Math.max(POINT_BUDGET, callee.code().image().flashBytes() / 2);
    while (!pending.isEmpty() && (depth == 0 || facts.size() <= budget)) {
      ProgramPoint point = Objects.requireNonNull(pending.pollFirst());
      Facts before = Objects.requireNonNull(facts.get(point));
      if (point.equals(ProgramPoint.RETURNED)) {
        nodes.put(point, returned(caller.epilogue(before)));
      } else {
        Effects effects = new Effects(before);
        LoweredPoint node = new Lowering(callee, observations, depth, point, effects).node();
        nodes.put(point, node);
        node.edges().forEach(edge -> reach(edge.to(), effects.facts()));
      }
    }
    return pending.isEmpty();
  }

  private void reach(ProgramPoint point, Facts arriving) {
    Facts known = facts.get(point);
    if (known == null) {
      facts.put(point, new Facts(arriving));
    }
    if (known == null || known.absorb(arriving)) {
      pending.add(point);
    }
  }

  private static LoweredPoint returned(Effects epilogue) {
    List<LoweredPoint.Edge> edges =
        epilogue.doomed()
            ? List.of()
            : List.of(new LoweredPoint.Edge(LoweredPoint.Edge.OTHERWISE, ProgramPoint.DONE, 0));
    return new LoweredPoint(
        epilogue.statements(), 0, IntExpr.of(0), edges, epilogue.readsUnwritten());
  }

  /** A point that was reached under early facts may be out of reach under the final ones. */
  private SortedMap<ProgramPoint, LoweredPoint> reachable() {
    SortedMap<ProgramPoint, LoweredPoint> reachable = new TreeMap<>();
    Deque<ProgramPoint> open = new ArrayDeque<>(List.of(entry()));
    while (!open.isEmpty()) {
      ProgramPoint point = open.pop();
      LoweredPoint node = nodes.get(point);
      if (node != null && reachable.put(point, node) == null) {
        node.edges().forEach(edge -> open.push(edge.to()));
      }
    }
    return reachable;
  }

  private ProgramPoint entry() {
    return new ProgramPoint(List.of(), callee.entry());
  }
}
