package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Statement;
import java.util.List;

/**
 * A lowered {@link ProgramPoint}.
 *
 * @param selector chooses among the edges; where none fits, the row is handed back
 * @param edges in order of their values
 * @param readsUnwritten see {@link Effects#readsUnwritten}
 */
record LoweredPoint(
    List<Statement> statements,
    int cycles,
    IntExpr selector,
    List<Edge> edges,
    boolean readsUnwritten) {

  /** The way taken when the selector has a value, and the cycles that it adds. */
  record Edge(int value, ProgramPoint to, int cycles) {
    /** Stands for every value that no earlier edge has. */
    static final int OTHERWISE = Integer.MAX_VALUE;
  }

  /** Returns whether control always goes on to the one edge. */
  boolean isStraight() {
    return edges.size() == 1 && edges.get(0).value() == Edge.OTHERWISE;
  }
}
