package fixlab.dsl.internal.run;

import fixlab.avrsim.Machine;
import fixlab.avrsim.RoutineFault;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread's window on a job: consecutive rows, as columns. The AVR runs at once; the other
 * columns are computed when first asked for. Arrays are reused, and may be longer than the rows.
 */
public final class Batch {
  private static final int MOST_ROWS = 1024;
  private static final int MOST_CELLS = 1 << 18;

  private final Job job;
  private final Grid grid;
  private final Machine machine;
  private final @Nullable JavaBackend javaBackend;
  private final @Nullable ExactBackend exactBackend;
  private final @Nullable Recurrence recurrence;
  private final int[][] state;
  private final int[][] bits;
  private final int[][] arguments;
  private final double[][] given;

  /** The columns of the inputs that are passed as floats, by their number in the grid. */
  private final Map<Integer, int[]> floats = new HashMap<>();

  private final double[] values;
  private final int[] avr;
  private final int[] cycles;
  private final int[] flags;

  private long first;
  private int rows;
  private boolean endsInFault;
  private int @Nullable [] java;
  private double @Nullable [] exact;

  Batch(Job job) {
    this.job = job;
    grid = job.grid();
    Graph graph = job.graph();
    List<String> names = grid.names();
    int columns = 1 + names.size() + (graph == null ? 0 : graph.nodes().size());
    int capacity = (int) Math.min(grid.rows(), Math.min(MOST_ROWS, MOST_CELLS / columns));
    boolean steps = !job.state().isEmpty();
    state = new int[job.state().variables().size()][capacity];
    machine = steps ? job.state().machine(job.callee(), state) : job.routine().machine(grid.rows());
    bits = new int[names.size()][capacity];
    given = new double[names.size()][capacity];
    IntStream.range(0, names.size())
        .filter(job::takesFloat)
        .forEach(input -> floats.put(input, new int[capacity]));
    arguments =
        grid.parameters().stream()
            .map(names::indexOf)
            .map(input -> floats.getOrDefault(input, bits[input]))
            .toArray(int[][]::new);
    values = new double[capacity];
    avr = new int[capacity];
    cycles = new int[capacity];
    flags = new int[capacity];
    recurrence = graph != null && steps ? new Recurrence(graph, names, capacity) : null;
    javaBackend =
        graph == null || steps ? null : new JavaBackend(graph, names, bits, capacity, grid.rows());
    exactBackend = graph == null || steps ? null : new ExactBackend(graph, names, given, capacity);
  }

  /** Runs as many of these rows as fit. If one faults, the batch ends before it. */
  Optional<CheckFailedException> run(long from, long to) {
    first = from;
    rows = (int) Math.min(to - from, avr.length);
    endsInFault = false;
    java = null;
    exact = null;
    for (int input = 0; input < bits.length; input++) {
      grid.copyBits(input, first, bits[input], rows);
    }
    floats.forEach(this::copyFloats);
    Optional<CheckFailedException> failure = Optional.empty();
    try {
      machine.call(arguments, rows, avr, cycles);
    } catch (RoutineFault fault) {
      rows = fault.row();
      endsInFault = true;
      failure = Optional.of(job.failure(fault, first + rows));
    }
    if (recurrence != null) {
      copyGiven();
      recurrence.advance(bits, given, state, rows);
      java = recurrence.java();
      exact = recurrence.exact();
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

  public int[] avr() {
    return avr;
  }

  /** Returns the numbers that the AVR's results stand for. */
  public double[] values() {
    boolean isFloat = job.returnsFloat();
    double lsb = job.lsb();
    for (int i = 0; i < rows; i++) {
      values[i] = isFloat ? Float.intBitsToFloat(avr[i]) : avr[i] * lsb;
    }
    return values;
  }

  /** Returns the bits that a variable of the state has in SRAM after each row. */
  public int[] state(int variable) {
    return state[variable];
  }

  public int[] cycles() {
    return cycles;
  }

  /** Returns Java's bits; the job must have an expression. */
  public int[] java() {
    if (java == null) {
      java = require(javaBackend).evaluate(rows);
    }
    return java;
  }

  /** Returns the real results, NaN where there is none; the job must have an expression. */
  public double[] exact() {
    if (exact == null) {
      copyGiven();
      exact = require(exactBackend).evaluate(rows);
    }
    return exact;
  }

  /** Returns each row's set of {@link Flag}s; the job must have an expression. */
  public int[] flags() {
    if (job.returnsFloat()) {
      // The flags tell of fixed point, so none is ever raised.
      return flags;
    }
    int[] raised =
        recurrence != null ? recurrence.flags() : require(javaBackend).evaluateWithFlags(rows);
    int[] expected = recurrence != null ? recurrence.java() : require(javaBackend).bits();
    java = expected;
    for (int i = 0; i < rows; i++) {
      flags[i] = raised[i] | Flag.MISMATCH.when(expected[i] != avr[i]);
    }
    return flags;
  }

  /** Returns the first row on which Java and the AVR differ, or -1. */
  int firstMismatch() {
    return Arrays.mismatch(java(), 0, rows, avr, 0, rows);
  }

  private static <T> T require(@Nullable T backend) {
    if (backend == null) {
      throw new IllegalStateException("the job has no expression");
    }
    return backend;
  }
}
