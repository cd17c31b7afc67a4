package fixlab.compiler.evaluate;

import fixlab.avrsim.chip.Chip;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.function.FunctionLibrary;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Meaning;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Word;
import fixlab.fixcore.word.WordMaths;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;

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

  /**
   * A node's values, the flags that it and its operands raised, and the loop that computes both.
   * Only a wide value has a column of {@code long}s.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are buffers, and are never compared.
  private record BitsColumn(QFormat format, int[] bits, long[] wide, int[] flags, Loop loop) {
    BitsColumn(QFormat format, int capacity) {
      this(
          format,
          new int[capacity],
          new long[format.isWide() ? capacity : 0],
          new int[capacity],
          NOTHING);
    }

    BitsColumn by(Loop computation) {
      return new BitsColumn(format, bits, wide, flags, computation);
    }

    long units(int row) {
      return format.isWide() ? wide[row] : format.wrap(bits[row]);
    }

    void set(int row, long units) {
      bits[row] = format.toBits(units);
      if (format.isWide()) {
        wide[row] = units;
      }
    }
  }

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

  /**
   * Returns the result of a graph that has no inputs; any routine that it calls runs on this chip.
   */
  public static Word ofConstants(Graph graph, Chip mcu) {
    FixedEvaluator evaluator = new FixedEvaluator(graph, name -> new int[1], 1, 1, mcu);
    evaluator.evaluate(1, false);
    return evaluator.word(graph.result(), 0);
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

  public Word word(int node, int row) {
    return new Word(columns.get(node).format(), columns.get(node).units(row));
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
      return new BitsColumn(
          node.format(), inputs.apply(node.name()), new long[0], new int[capacity], NOTHING);
    }

    @Override
    public BitsColumn constant(Node.Constant node) {
      BitsColumn out = new BitsColumn(node.format(), capacity);
      Arrays.fill(out.bits, node.bits());
      Arrays.fill(out.wide, node.units());
      return out;
    }

    @Override
    public BitsColumn apply(Node.Apply node, BitsColumn a, BitsColumn b) {
      int raised = node.wraps() ? ~Outcome.OVERFLOW : -1;
      Optional<JavaTwin> twin = node.twin(graph.mode());
      if (twin.isPresent()) {
        return column(node.format(), twin.get(), raised, a, b);
      }
      if (node.isFunction()) {
        return function(node, raised, a, b);
      }
      WordMaths maths = node.maths(graph.mode());
      BitsColumn out = new BitsColumn(node.format(), capacity);
      return out.by(
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              long rounded = maths.rounded(a.units(i), b.units(i));
              long units = maths.fit(rounded);
              out.set(i, units);
              if (withFlags) {
                int own =
                    maths.faults(a.units(i), b.units(i))
                        | (units == rounded ? 0 : Outcome.OVERFLOW);
                out.flags[i] = (own & raised) | a.flags[i] | b.flags[i];
              }
            }
          });
    }

    @Override
    public BitsColumn choose(
        Node.Choice node,
        BitsColumn left,
        BitsColumn right,
        BitsColumn then,
        BitsColumn otherwise) {
      LongBinaryOperator order = WordMaths.comparison(left.format, right.format);
      boolean bitsTell = left.format.hasRoutines() && left.format.equals(right.format);
      BitsColumn out = new BitsColumn(node.format(), capacity);
      return out.by(
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              int sign =
                  bitsTell
                      ? left.bits[i] - right.bits[i]
                      : (int) order.applyAsLong(left.units(i), right.units(i));
              BitsColumn arm = node.relation().holds(sign, 0) ? then : otherwise;
              out.bits[i] = arm.bits[i];
              if (out.wide.length > 0) {
                out.wide[i] = arm.wide[i];
              }
              out.flags[i] = withFlags ? left.flags[i] | right.flags[i] | arm.flags[i] : 0;
            }
          });
    }

    @Override
    public BitsColumn lookUp(Node.Lookup node, BitsColumn index) {
      WordMaths floor =
          new WordMaths(
              RealFunction.SAME,
              index.format,
              index.format,
              QFormat.of(true, Integer.SIZE, 0),
              Rounder.DOWN,
              true);
      BitsColumn out = new BitsColumn(node.format(), capacity);
      return out.by(
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              long place = floor.rounded(index.units(i), 0);
              out.set(i, node.at((double) place).units());
              out.flags[i] =
                  index.flags[i]
                      | (place < 0 || place >= node.entries().size() ? Outcome.DOMAIN : 0);
            }
          });
    }

    /** The sum has 32 bits, which the graph's builder keeps from overflowing. */
    @Override
    public BitsColumn accumulate(Node.Accumulate node, BitsColumn value, Optional<BitsColumn> sum) {
      BitsColumn before = sum.orElseGet(() -> new BitsColumn(node.format(), capacity));
      BitsColumn out = new BitsColumn(node.format(), capacity);
      int factor = (int) node.factor().units();
      return out.by(
          (rows, withFlags) -> {
            for (int i = 0; i < rows; i++) {
              out.bits[i] = before.bits[i] + factor * value.bits[i];
              out.flags[i] = before.flags[i] | value.flags[i];
            }
          });
    }

    @Override
    public BitsColumn narrow(Node.Narrow node, BitsColumn sum) {
      return column(node.format(), graph.arithmetic(node.format()).narrowing(), -1, sum, sum);
    }

    @Override
    public BitsColumn call(Node.Call node, List<BitsColumn> arguments) {
      BitsColumn out = new BitsColumn(node.format(), capacity);
      return out.by(
          (rows, withFlags) -> {
            MachineCode code = MachineCode.of(node, mcu);
            for (int i = 0; i < rows; i++) {
              int row = i;
              out.bits[i] =
                  code.call(arguments.stream().mapToInt(each -> each.bits[row]).toArray());
            }
          });
    }

    /** The real function tells the flags. */
    private BitsColumn function(Node.Apply node, int raised, BitsColumn a, BitsColumn b) {
      Function<long[][], long[]> algorithm = FunctionLibrary.of(node).columns(capacity);
      long[][] given = new long[2][capacity];
      BitsColumn out = new BitsColumn(node.format(), capacity);
      return out.by(
          (rows, withFlags) -> {
            Arrays.setAll(given[0], a::units);
            Arrays.setAll(given[1], b::units);
            long[] units = algorithm.apply(given);
            for (int i = 0; i < rows; i++) {
              out.set(i, units[i]);
              if (withFlags) {
                int own = FunctionFlags.of(node, given[0][i], given[1][i], units[i]);
                out.flags[i] = (own & raised) | a.flags[i] | b.flags[i];
              }
            }
          });
    }

    /** Returns the column of a routine's twin, which keeps only the flags in a mask. */
    private BitsColumn column(
        QFormat format, JavaTwin twin, int raised, BitsColumn a, BitsColumn b) {
      TwinLoops loops = isLarge ? TwinLoops.COPIES.get(twin.getClass()) : TwinLoops.SHARED;
      BitsColumn out = new BitsColumn(format, capacity);
      return out.by(
          (rows, withFlags) -> {
            if (!withFlags) {
              loops.bits(twin, a.bits, b.bits, out.bits, rows);
              return;
            }
            loops.bitsAndFlags(twin, a.bits, b.bits, out.bits, out.flags, rows);
            for (int i = 0; i < rows; i++) {
              out.flags[i] = (out.flags[i] & raised) | a.flags[i] | b.flags[i];
            }
          });
    }
  }
}
