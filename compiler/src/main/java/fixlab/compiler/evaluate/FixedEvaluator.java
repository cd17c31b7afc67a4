package fixlab.compiler.evaluate;

import fixlab.avrsim.chip.Chip;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Meaning;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.twin.JavaTwin;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Evaluates a graph with fixcore's arithmetic, a column of rows at a time. */
public final class FixedEvaluator {
  /** From this many rows on, a job repays loops of its own for each twin. */
  private static final int LARGE_JOB = 1 << 20;

  private static final Loop NOTHING = (rows, withFlags) -> {};

  private final List<BitsColumn> columns;
  private final int result;

  private interface Loop {
    void run(int rows, boolean withFlags);
  }

  /** A node's bits, the flags that it and its operands raised, and the loop that computes both. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are buffers, and are never compared.
  private record BitsColumn(int[] bits, int[] flags, Loop loop) {}

  /**
   * Creates an evaluator for up to {@code capacity} rows, given each input's column by name.
   *
   * @param jobRows how many rows it will see in all; it affects only the speed
   * @param mcu where any routine of the user's runs, since Java cannot run it
   */
  public FixedEvaluator(
      Graph graph, Function<String, int[]> inputs, int capacity, long jobRows, Chip mcu) {
    columns = graph.walk(new FixedLoops(graph, inputs, capacity, jobRows >= LARGE_JOB, mcu));
    result = graph.result();
  }

  /** Evaluates every node, and returns the result's bits. A proof is faster without the flags. */
  public int[] evaluate(int rows, boolean withFlags) {
    for (BitsColumn column : columns) {
      column.loop().run(rows, withFlags);
    }
    return bits(result);
  }

  /** Evaluates one node, with its flags, from what its operands' columns hold now. */
  public void evaluateNode(int node, int rows) {
    columns.get(node).loop().run(rows, true);
  }

  public int[] bits(int node) {
    return columns.get(node).bits();
  }

  /** Returns the flags of a node and of all that it needs. An arm not taken raises none. */
  public int[] flags(int node) {
    return columns.get(node).flags();
  }

  private record FixedLoops(
      Graph graph, Function<String, int[]> inputs, int capacity, boolean isLarge, Chip mcu)
      implements Meaning<BitsColumn> {
    @Override
    public BitsColumn input(Node.Input node) {
      return new BitsColumn(inputs.apply(node.name()), new int[capacity], NOTHING);
    }

    @Override
    public BitsColumn constant(Node.Constant node) {
      int[] bits = new int[capacity];
      Arrays.fill(bits, node.bits());
      return new BitsColumn(bits, new int[capacity], NOTHING);
    }

    @Override
    public BitsColumn apply(Node.Apply node, BitsColumn first, BitsColumn last) {
      return column(node.operation().twin(graph.arithmetic(node.operandFormat())), first, last);
    }

    @Override
    public BitsColumn choose(
        Node.Choice node,
        BitsColumn left,
        BitsColumn right,
        BitsColumn then,
        BitsColumn otherwise) {
      int[] bits = new int[capacity];
      int[] flags = new int[capacity];
      return new BitsColumn(
          bits,
          flags,
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              BitsColumn arm =
                  node.relation().holds(left.bits[i], right.bits[i]) ? then : otherwise;
              bits[i] = arm.bits[i];
              flags[i] = withFlags ? left.flags[i] | right.flags[i] | arm.flags[i] : 0;
            }
          });
    }

    /** The sum has 32 bits, which the graph's builder keeps from overflowing. */
    @Override
    public BitsColumn accumulate(Node.Accumulate node, BitsColumn value, Optional<BitsColumn> sum) {
      BitsColumn before =
          sum.orElseGet(() -> new BitsColumn(new int[capacity], new int[capacity], NOTHING));
      int[] bits = new int[capacity];
      int[] flags = new int[capacity];
      return new BitsColumn(
          bits,
          flags,
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              bits[i] = before.bits[i] + node.factor().bits() * value.bits[i];
              flags[i] = before.flags[i] | value.flags[i];
            }
          });
    }

    @Override
    public BitsColumn narrow(Node.Narrow node, BitsColumn sum) {
      return column(graph.arithmetic(node.format()).narrowing(), sum, sum);
    }

    @Override
    public BitsColumn call(Node.Call node, List<BitsColumn> arguments) {
      int[] bits = new int[capacity];
      return new BitsColumn(
          bits,
          new int[capacity],
          (rows, withFlags) -> {
            MachineCode code =
                MachineCode.of(node.function(), mcu, node.format(), arguments.size());
            for (int i = 0; i < rows; i++) {
              int row = i;
              bits[i] = code.call(arguments.stream().mapToInt(each -> each.bits[row]).toArray());
            }
          });
    }

    private BitsColumn column(JavaTwin twin, BitsColumn a, BitsColumn b) {
      TwinLoops loops = isLarge ? TwinLoops.COPIES.get(twin.getClass()) : TwinLoops.SHARED;
      int[] bits = new int[capacity];
      int[] flags = new int[capacity];
      return new BitsColumn(
          bits,
          flags,
          (rows, withFlags) -> {
            if (!withFlags) {
              loops.bits(twin, a.bits, b.bits, bits, rows);
              return;
            }
            loops.bitsAndFlags(twin, a.bits, b.bits, bits, flags, rows);
            for (int i = 0; i < rows; i++) {
              flags[i] |= a.flags[i] | b.flags[i];
            }
          });
    }
  }
}
