package fixlab.dsl.internal.explain;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.dsl.internal.input.Grid;
import fixlab.fixcore.Fix;
import fixlab.fixcore.internal.Arithmetic;
import fixlab.fixcore.internal.Outcome;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;

/** The value of every node of a graph in one row: in real numbers, and in fixed point. */
final class Steps {
  private final Graph graph;
  private final Mcu mcu;
  private final List<Node> nodes;
  private final BitSet taken = new BitSet();
  private final int[] bits;
  private final int[] flags;
  private final double[] fixed;
  private final double[] exact;
  private final double[] shares;

  Steps(Graph graph, Grid grid, long row, Mcu mcu) {
    this.graph = graph;
    this.mcu = mcu;
    nodes = graph.nodes();
    bits = new int[nodes.size()];
    flags = new int[nodes.size()];
    fixed = new double[nodes.size()];
    exact = new double[nodes.size()];
    shares = new double[nodes.size()];
    for (int n = 0; n < nodes.size(); n++) {
      exact[n] =
          nodes.get(n) instanceof Node.Input input
              ? grid.given(grid.names().indexOf(input.name()), row)
              : real(graph, nodes.get(n), exact);
    }
    evaluate(graph.result(), name -> grid.bits(grid.names().indexOf(name), row));
    share();
  }

  /** Evaluates only the arms that are taken: another might call a routine that never returns. */
  private int evaluate(int n, ToIntFunction<String> inputs) {
    if (taken.get(n)) {
      return bits[n];
    }
    Node node = nodes.get(n);
    if (node instanceof Node.Input input) {
      bits[n] = inputs.applyAsInt(input.name());
    } else if (node instanceof Node.Constant constant) {
      bits[n] = constant.bits();
    } else if (node instanceof Node.Choice choice) {
      boolean holds =
          choice
              .relation()
              .holds(evaluate(choice.left(), inputs), evaluate(choice.right(), inputs));
      bits[n] = evaluate(holds ? choice.then() : choice.otherwise(), inputs);
    } else if (node instanceof Node.Apply apply) {
      int outcome =
          apply
              .operation()
              .twin(graph.arithmetic(apply))
              .apply(evaluate(apply.first(), inputs), evaluate(apply.last(), inputs));
      bits[n] = Outcome.bits(outcome);
      flags[n] = Outcome.flags(outcome);
    } else {
      node.operands().forEach(operand -> evaluate(operand, inputs));
      bits[n] = run((Node.Call) node);
    }
    fixed[n] = isCount(n) ? bits[n] : value(n).doubleValue();
    taken.set(n);
    return bits[n];
  }

  private int run(Node.Call call) {
    int[][] columns =
        call.operands().stream().map(operand -> new int[] {bits[operand]}).toArray(int[][]::new);
    int[] result = new int[1];
    new Program(call.function().code().above(Image.empty(mcu)))
        .routine(call.function().name(), columns.length)
        .machine(1)
        .call(columns, 1, result, new int[1]);
    return result[0];
  }

  /**
   * Turns the nodes from real to fixed point one by one. A node's share is how far that moves the
   * result, so the shares add up to the error, also through a wrap, a square root or a choice.
   */
  private void share() {
    double[] values = exact.clone();
    int result = graph.result();
    for (int n = taken.nextSetBit(0); n >= 0; n = taken.nextSetBit(n + 1)) {
      double before = values[result];
      if (values[n] != fixed[n]) {
        values[n] = fixed[n];
        for (int later = n + 1; later < values.length; later++) {
          if (!nodes.get(later).operands().isEmpty() || nodes.get(later) instanceof Node.Call) {
            double value = real(graph, nodes.get(later), values);
            // A wrap can leave a root or a quotient with no real value; fixed point still gives
            // one.
            values[later] =
                Double.isNaN(value) && taken.get(later) && !Double.isNaN(exact[later])
                    ? fixed[later]
                    : value;
          }
        }
      }
      shares[n] = values[result] - before;
    }
  }

  /** Returns a node's real value, given its operands'; NaN if it has none. */
  private static double real(Graph graph, Node node, double[] values) {
    if (node instanceof Node.Constant constant) {
      return constant.exact();
    }
    if (node instanceof Node.Apply apply) {
      double value = apply.operation().exact(values[apply.first()], values[apply.last()]);
      return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
    if (node instanceof Node.Choice choice) {
      double left = values[choice.left()];
      double right = values[choice.right()];
      int arm = choice.relation().holds(left, right) ? choice.then() : choice.otherwise();
      return Double.isNaN(left) || Double.isNaN(right) ? Double.NaN : values[arm];
    }
    Node.Call call = (Node.Call) node;
    return call.function()
        .twin(new Arithmetic(call.format(), graph.mode()))
        .map(twin -> real(twin, call, values))
        .orElse(Double.NaN);
  }

  private static double real(OwnFunction.Meaning twin, Node.Call call, double[] outer) {
    List<Node> nodes = twin.graph().nodes();
    double[] values = new double[nodes.size()];
    for (int n = 0; n < values.length; n++) {
      values[n] =
          nodes.get(n) instanceof Node.Input input
              ? outer[call.operands().get(twin.parameters().indexOf(input.name()))]
              : real(twin.graph(), nodes.get(n), values);
    }
    return values[values.length - 1];
  }

  /** Returns whether a node is the count of a shift, which is no fixed-point value. */
  boolean isCount(int n) {
    return nodes.get(n) instanceof Node.Constant constant
        && constant.bits() != 0
        && constant.bits() == constant.exact();
  }

  boolean isTaken(int n) {
    return taken.get(n);
  }

  Fix<?> value(int n) {
    return nodes.get(n).format().ofBits(bits[n]);
  }

  double exact(int n) {
    return exact[n];
  }

  int flags(int n) {
    return flags[n];
  }

  /** Returns what a node would be if it made no error of its own, from the operands that it got. */
  double ideal(int n) {
    return nodes.get(n) instanceof Node.Input ? exact[n] : real(graph, nodes.get(n), fixed);
  }

  /** Returns a node's own error, in its LSBs. */
  double added(int n) {
    return Math.scalb(fixed[n] - ideal(n), nodes.get(n).format().fractionBits());
  }

  /** Returns a node's part of the result's error, in the result's LSBs. */
  double share(int n) {
    return Math.scalb(shares[n], graph.format().fractionBits());
  }
}
