package fixlab.dsl.internal.table;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.graph.StateVariable;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.run.Batch;
import fixlab.dsl.internal.run.Flag;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Summary;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.run.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Runs a job and keeps every row. */
public final class Tabulator {
  /** The most rows in a table. */
  public static final int MAX_ROWS = 1 << 21;

  /** The most cells in the columns of inputs and state: the most rows, for up to 21 of them. */
  public static final long MAX_INPUT_CELLS = 21L * MAX_ROWS;

  private final Job job;
  private final int rows;
  private final int[] avr;
  private final int[] cycles;
  private final int[] java;
  private final int[] flags;
  private final double[] exact;
  private final int[][] state;

  private Tabulator(Job job) {
    this.job = job;
    rows = (int) job.grid().rows();
    avr = new int[rows];
    cycles = new int[rows];
    java = new int[rows];
    flags = new int[rows];
    exact = new double[rows];
    Arrays.fill(exact, Double.NaN);
    state = new int[job.state().variables().size()][rows];
  }

  /** Returns the table of a job, with the columns of the contract. */
  public static Report tabulate(String title, Job job, Sweep sweep) {
    Grid grid = job.grid();
    int columns = grid.names().size() + job.state().variables().size();
    long limit = Math.min(MAX_ROWS, MAX_INPUT_CELLS / Math.max(1, columns));
    if (grid.rows() > limit) {
      throw new BadInputException(
          ("the inputs make %s rows, and a table holds at most %s; narrow them, or use --summary"
                  + " (in Groovy, summary(...) { }), which streams")
              .formatted(Wording.count(grid.rows()), Wording.count(limit)));
    }
    Tabulator tabulator = new Tabulator(job);
    Summary summary = sweep.run(job, () -> tabulator.new Rows(new Summary(job))).summary;
    return new Report(title, tabulator.columns(), summary, false);
  }

  /** Each chunk writes its own stretch of the shared arrays. */
  private final class Rows implements Tally<Rows> {
    private final Summary summary;

    Rows(Summary summary) {
      this.summary = summary;
    }

    @Override
    public void add(Batch batch) {
      summary.add(batch);
      int first = (int) batch.first();
      System.arraycopy(batch.avr(), 0, avr, first, batch.rows());
      System.arraycopy(batch.cycles(), 0, cycles, first, batch.rows());
      for (int i = 0; i < state.length; i++) {
        System.arraycopy(batch.state(i), 0, state[i], first, batch.rows());
      }
      if (job.graph() != null) {
        System.arraycopy(batch.flags(), 0, flags, first, batch.rows());
        System.arraycopy(batch.java(), 0, java, first, batch.rows());
        System.arraycopy(batch.exact(), 0, exact, first, batch.rows());
      }
    }

    @Override
    public void merge(Rows later) {
      summary.merge(later.summary);
    }
  }

  private List<Column<?>> columns() {
    List<Column<?>> columns = new ArrayList<>();
    if (job.grid().isSequence()) {
      columns.add(IntColumn.create(Input.STEP, IntStream.range(0, rows).toArray()));
    }
    List<String> names = job.grid().names();
    for (int input = 0; input < names.size(); input++) {
      double[] given = new double[rows];
      job.grid().copyGiven(input, 0, given, rows);
      columns.add(new PlainColumn(names.get(input), given));
    }
    double lsb = job.lsb();
    Column<?> value = numbers("avr", i -> job.value(avr[i]));
    Column<?> hex =
        job.returnsFloat()
            ? StringColumn.create("hex", Arrays.stream(avr).mapToObj(job::hex))
            : words("hex", avr, job::hex);
    boolean hasTwin = job.graph() != null && !job.returnsFloat();
    Column<?> cost = IntColumn.create("cycles", cycles);
    columns.addAll(
        job.graph() == null && job.ownCalls().isEmpty()
            ? List.of(value, hex, cost)
            : List.of(
                new PlainColumn("exact", exact),
                numbers("java", i -> hasTwin ? java[i] * lsb : Double.NaN),
                value,
                hex,
                numbers("error", i -> job.value(avr[i]) - exact[i]),
                numbers("error_lsb", i -> (job.value(avr[i]) - exact[i]) / lsb),
                cost,
                words("flags", flags, Flag::describe)));
    for (int i = 0; i < state.length; i++) {
      StateVariable variable = job.state().variables().get(i);
      int[] bits = state[i];
      int places = variable.initial().format().fractionBits();
      columns.add(numbers(variable.name(), row -> Math.scalb((double) bits[row], -places)));
    }
    return columns;
  }

  private Column<?> numbers(String name, IntToDoubleFunction cell) {
    return new PlainColumn(name, IntStream.range(0, rows).mapToDouble(cell).toArray());
  }

  /** Returns a column of 16-bit codes as text, spelling each code only once. */
  private static Column<?> words(String name, int[] codes, IntFunction<String> spelling) {
    String[] spelled = new String[1 << 16];
    StringColumn column = StringColumn.create(name);
    for (int code : codes) {
      if (spelled[code & 0xffff] == null) {
        spelled[code & 0xffff] = spelling.apply(code);
      }
      column.append(spelled[code & 0xffff]);
    }
    return column;
  }
}
