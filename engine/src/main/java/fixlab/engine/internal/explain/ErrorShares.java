package fixlab.engine.internal.explain;

import fixlab.avrsim.chip.Chip;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.evaluate.RealEvaluator;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.engine.input.Grid;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Every node of a graph in one row: its real and fixed-point values, and its part in the error. */
final class ErrorShares {
  private final Graph graph;
  private final List<Node> nodes;
  private final FixedEvaluator fixed;
  private final RealEvaluator real;
  private final BitSet taken = new BitSet();

  /** The nodes that are used as values, and not only as the count of a shift. */
  private final BitSet values = new BitSet();

  private final int[] flags;
  private final double[] exact;
  private final double[] ideal;
  private final double[] shares;

  ErrorShares(Graph graph, Grid grid, long row, Chip mcu) {
    this.graph = graph;
    nodes = graph.nodes();
    values.set(graph.result());
    for (Node node : nodes) {
      boolean isPlain = node instanceof Node.Apply apply && apply.operation().hasPlainOperand();
      node.operands().stream().limit(isPlain ? 1 : Long.MAX_VALUE).forEach(values::set);
    }
    List<String> names = grid.names();
    fixed =
        new FixedEvaluator(
            graph, name -> new int[] {grid.bits(names.indexOf(name), row)}, 1, 1, mcu);
    real = realValues(graph, grid, row);
    flags = new int[nodes.size()];
    shares = new double[nodes.size()];
    exact = IntStream.range(0, nodes.size()).mapToDouble(n -> real.values(n)[0]).toArray();
    ideal = exact.clone();
    take(graph.result());
    share();
    // From the last node down, so that each finds its operands' fixed-point values.
    taken.stream().forEach(n -> real.values(n)[0] = fixedValue(n));
    for (int n = taken.length() - 1; n >= 0; n = taken.previousSetBit(n - 1)) {
      ideal[n] = isLeaf(n) ? exact[n] : real.evaluate(n, 1)[0];
    }
  }

  /** Returns the real value of each node in one row. */
  static RealEvaluator realValues(Graph graph, Grid grid, long row) {
    ExactEvaluator exact =
        new ExactEvaluator(
            graph, graph.format(), name -> new double[1], grid.from(() -> row), 1, 1);
    exact.evaluateRow(0);
    return exact.doubles();
  }

  /** Evaluates only the arms that are taken: another might call a routine that never returns. */
  private BigDecimal take(int n) {
    if (!taken.get(n)) {
      if (nodes.get(n) instanceof Node.Choice choice) {
        boolean holds =
            choice.relation().holds(take(choice.left()).compareTo(take(choice.right())), 0);
        take(holds ? choice.then() : choice.otherwise());
      } else {
        nodes.get(n).operands().forEach(this::take);
      }
      fixed.evaluateNode(n, 1);
      // Cleared, so that later nodes show only the flags that they raise themselves.
      flags[n] = fixed.flags(n)[0];
      fixed.flags(n)[0] = 0;
      taken.set(n);
    }
    return value(n).toBigDecimal();
  }

  /**
   * Turns the nodes from real to fixed point one by one. A node's share is how far that moves the
   * result, so the shares add up to the error, also through a wrap, a square root or a choice.
   */
  private void share() {
    double[] result = real.values(graph.result());
    for (int n : taken.stream().toArray()) {
      double before = result[0];
      if (real.values(n)[0] != fixedValue(n)) {
        real.values(n)[0] = fixedValue(n);
        BitSet moved = new BitSet();
        moved.set(n);
        for (int later = n + 1; later < nodes.size(); later++) {
          if (nodes.get(later).operands().stream().noneMatch(moved::get)) {
            continue;
          }
          moved.set(later);
          double[] value = real.evaluate(later, 1);
          // A wrap can leave a root or a quotient with no real value; fixed point still has one.
          if (Double.isNaN(value[0]) && taken.get(later) && !Double.isNaN(exact[later])) {
            value[0] = fixedValue(later);
          }
        }
      }
      shares[n] = result[0] - before;
    }
  }

  private boolean isLeaf(int n) {
    return nodes.get(n) instanceof Node.Input || nodes.get(n) instanceof Node.Constant;
  }

  private double fixedValue(int n) {
    return value(n).doubleValue();
  }

  /** Returns whether a node is the count of a shift, which is no fixed-point value. */
  boolean isCount(int n) {
    return nodes.get(n) instanceof Node.Constant && !values.get(n);
  }

  boolean isTaken(int n) {
    return taken.get(n);
  }

  Word value(int n) {
    return fixed.word(n, 0);
  }

  double exact(int n) {
    return exact[n];
  }

  int flags(int n) {
    return flags[n];
  }

  /** Returns what a node would be if it made no error of its own, from the operands that it got. */
  double ideal(int n) {
    return ideal[n];
  }

  /** Returns a node's own error, in its LSBs. */
  double added(int n) {
    return Math.scalb(fixedValue(n) - ideal(n), nodes.get(n).format().fractionBits());
  }

  /** Returns a node's part of the result's error, in the result's LSBs. */
  double share(int n) {
    return Math.scalb(shares[n], graph.format().fractionBits());
  }
}
