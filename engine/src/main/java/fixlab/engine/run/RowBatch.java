package fixlab.engine.run;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs some consecutive rows of a job on one thread, and holds them as columns. The AVR runs at
 * once; the other columns are computed when first asked for. Arrays are reused, and may be longer
 * than the rows.
 */
public final class RowBatch {
  private static final int MOST_ROWS = 1024;
  private static final int MOST_CELLS = 1 << 18;

  private final Job job;
  private final Grid grid;
  private final ExecutionEngine engine;
  private final CallBatch calls;
  private final @Nullable HostColumns host;
  private final @Nullable ExactEvaluator reference;
  private final int[][] bits;
  private final double[][] given;

  /** The columns of the inputs that are passed as floats, by their number in the grid. */
  private final Map<Integer, int[]> floats = new HashMap<>();

  private final double[] values;
  private final int[] flags;
  private long first;
  private int rows;
  private boolean endsInFault;
  private int @Nullable [] java;
  private double @Nullable [] exact;

  RowBatch(Job job) {
    this.job = job;
    grid = job.grid();
    Graph graph = job.meaning();
    List<String> names = grid.names();
    int columns =
        1
            + names.size()
            + Stream.of(graph, job.reference())
                .filter(Objects::nonNull)
                .mapToInt(each -> each.nodes().size())
                .sum();
    int capacity = (int) Math.min(grid.rows(), Math.min(MOST_ROWS, MOST_CELLS / columns));
    bits = new int[names.size()][capacity];
    given = new double[names.size()][capacity];
    values = new double[capacity];
    flags = new int[capacity];
    IntStream.range(0, names.size())
        .filter(job::takesFloat)
        .forEach(input -> floats.put(input, new int[capacity]));
    int[][] arguments =
        grid.parameters().stream()
            .map(names::indexOf)
            .map(input -> floats.getOrDefault(input, bits[input]))
            .toArray(int[][]::new);
    engine =
        job.keepsState()
            ? job.code().subroutine().engineKeepingVariables()
            : job.code().engine(grid.rows());
    calls =
        new CallBatch(
            arguments, new int[1 + job.code().state().size()][capacity], new int[capacity]);
    host =
        graph == null
            ? null
            : HostColumns.of(job, graph, bits, given, grid.from(() -> first), calls);
    reference =
        job.reference() == null
            ? null
            : new ExactEvaluator(
                job.reference(),
                job.result().format(),
                name -> given[names.indexOf(name)],
                grid.from(() -> first),
                capacity,
                grid.rows());
  }

  /** Runs as many of these rows as fit. If one faults, the batch ends before it. */
  Optional<CheckFailedException> run(long from, long to) {
    first = from;
    rows = (int) Math.min(to - from, values.length);
    endsInFault = false;
    java = null;
    exact = null;
    for (int input = 0; input < bits.length; input++) {
      grid.copyBits(input, first, bits[input], rows);
    }
    floats.forEach(this::copyFloats);
    Optional<CheckFailedException> failure = Optional.empty();
    try {
      engine.run(calls, 0, rows);
    } catch (CallFault fault) {
      rows = fault.row();
      endsInFault = true;
      failure = Optional.of(job.failure(fault, first + rows));
    }
    if (host instanceof StepEvaluator steps) {
      copyGiven();
      steps.advance(rows);
    }
    return failure;
  }

  private void copyGiven() {
    for (int input = 0; input < given.length; input++) {
      grid.copyGiven(input, first, given[input], rows);
    }
  }

  private void copyFloats(int input, int[] column) {
    grid.copyGiven(input, first, given[input], rows);
    for (int i = 0; i < rows; i++) {
      column[i] = Float.floatToIntBits((float) given[input][i]);
    }
  }

  /** Returns the number in the whole job of this batch's first row. */
  public long first() {
    return first;
  }

  public int rows() {
    return rows;
  }

  /** Returns whether the routine broke a rule on the row after the last. */
  public boolean endsInFault() {
    return endsInFault;
  }

  int[] avr() {
    return calls.results()[0];
  }

  /** Returns the numbers that the AVR's results stand for. */
  public double[] values() {
    int[] avr = avr();
    NumberType type = job.result();
    for (int i = 0; i < rows; i++) {
      values[i] = type.value(avr[i]);
    }
    return values;
  }

  /** Returns the bits that a variable of the state has in SRAM after each row. */
  int[] state(int variable) {
    return calls.results()[1 + variable];
  }

  int[] cycles() {
    return calls.cycles();
  }

  /** Returns Java's bits; the job must have a meaning. */
  int[] java() {
    if (java == null) {
      java = Objects.requireNonNull(host).java(rows, false);
    }
    return java;
  }

  /** Returns the real results, NaN where there is none; the job must have them. */
  public double[] exact() {
    if (exact == null) {
      copyGiven();
      exact =
          reference != null ? reference.evaluate(rows) : Objects.requireNonNull(host).exact(rows);
    }
    return exact;
  }

  /** Returns each row's set of {@link Flag}s; without a meaning, those of the exact result. */
  int[] flags() {
    // The flags tell of fixed point, so a float raises none.
    if (host != null && !job.result().isFloat()) {
      int[] expected = host.java(rows, true);
      int[] raised = host.flags();
      int[] avr = avr();
      java = expected;
      for (int i = 0; i < rows; i++) {
        flags[i] = raised[i] | Flag.MISMATCH.when(expected[i] != avr[i]);
      }
    } else if (reference != null && !job.result().isFloat()) {
      double[] wanted = exact();
      for (int i = 0; i < rows; i++) {
        flags[i] =
            Double.isNaN(wanted[i])
                ? Flag.DOMAIN.when(true)
                : Flag.OVERFLOW.when(!job.result().holds(wanted[i]));
      }
    }
    return flags;
  }

  /** Returns the first row on which Java and the AVR differ, or -1. */
  int firstMismatch() {
    return Arrays.mismatch(java(), 0, rows, avr(), 0, rows);
  }
}
