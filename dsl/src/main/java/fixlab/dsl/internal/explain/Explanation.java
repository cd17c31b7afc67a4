package fixlab.dsl.internal.explain;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Notation;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.run.Flag;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Summary;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.table.Digits;
import fixlab.dsl.internal.table.Inspection;
import fixlab.dsl.internal.table.PlainColumn;
import fixlab.dsl.internal.table.Summaries;
import fixlab.fixcore.internal.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** A row for each input, number and operation of an expression. Of many rows it takes the worst. */
public final class Explanation {
  /** The most nodes; finding the shares takes time in the square of it. */
  private static final int MOST_NODES = 1000;

  private static final int DIGITS = 4;
  private static final int LONGEST_OPERAND = 14;

  private final Graph graph;
  private final Steps steps;
  private final Notation notation;
  private final List<Integer> shown;

  private Explanation(Graph graph, Steps steps) {
    this.graph = graph;
    this.steps = steps;
    this.shown =
        IntStream.rangeClosed(0, graph.result()).filter(n -> !steps.isCount(n)).boxed().toList();
    this.notation = new Notation(graph, LONGEST_OPERAND, n -> "#" + (shown.indexOf(n) + 1));
  }

  public static Inspection of(String title, Graph graph, Grid grid, Mcu mcu, Progress progress) {
    if (graph.nodes().size() > MOST_NODES) {
      throw new BadInputException(
          "explain takes at most "
              + Wording.count(MOST_NODES)
              + " operations, inputs and numbers, not "
              + Wording.count(graph.nodes().size()));
    }
    AvrFunction function = AvrCompiler.compile(graph, grid.parameters(), mcu);
    Job job = Job.of(grid, graph, function);
    Summary summary = Sweep.onAllCores(progress).run(job, () -> new Summary(job));
    long row = Math.max(0, summary.errors().worstRow());
    Explanation explanation = new Explanation(graph, new Steps(graph, grid, row, mcu));
    Costs costs = new Costs(graph, function, job, row);

    List<Summaries.Fact> facts = new ArrayList<>();
    if (grid.rows() > 1) {
      String which = summary.errors().rows() > 0 ? "the worst" : "the first";
      facts.add(new Summaries.Fact("row", which + " of " + Wording.count(grid.rows())));
    }
    facts.addAll(explanation.findings());
    int total = IntStream.rangeClosed(AvrFunction.FRAME, graph.result()).map(costs::of).sum();
    facts.add(new Summaries.Fact("cycles", Wording.count(total)));
    Optional<CheckFailedException> mismatch =
        Optional.of(summary.rowsWith(Flag.MISMATCH))
            .filter(rows -> rows > 0)
            .map(
                rows ->
                    new CheckFailedException(
                        "Java and the AVR differ on " + Wording.count(rows, "row")));
    return new Inspection(title, explanation.columns(costs), facts, mismatch);
  }

  private List<Column<?>> columns(Costs costs) {
    int[] cycles =
        IntStream.concat(shown.stream().mapToInt(n -> n), IntStream.of(AvrFunction.FRAME))
            .map(costs::of)
            .toArray();
    return List.of(
        IntColumn.create("step", IntStream.rangeClosed(1, shown.size())).appendMissing(),
        words("expression", notation::value, "(entry and return)"),
        numbers("exact", steps::exact),
        numbers("value", n -> steps.value(n).doubleValue()),
        words("bits", n -> steps.isTaken(n) ? steps.value(n).toBinaryString() : "", ""),
        numbers("added_lsb", steps::added),
        numbers("share_lsb", steps::share),
        IntColumn.create("cycles", cycles),
        words("flags", n -> steps.isTaken(n) ? Flag.describe(steps.flags(n)) : "(not taken)", ""));
  }

  private List<Summaries.Fact> findings() {
    List<Summaries.Fact> facts = new ArrayList<>();
    int result = graph.result();
    double error = steps.value(result).doubleValue() - steps.exact(result);
    if (!Double.isNaN(error)) {
      double lsbs = Math.scalb(error, graph.format().fractionBits());
      facts.add(
          new Summaries.Fact(
              "error",
              Digits.rounded(error, DIGITS) + " (" + Digits.rounded(lsbs, DIGITS) + " LSB)"));
      shown.stream()
          .filter(n -> Math.abs(steps.share(n)) > 0)
          .max(Comparator.comparing(n -> Math.abs(steps.share(n))))
          .ifPresent(
              n ->
                  facts.add(
                      new Summaries.Fact(
                          "largest share",
                          Digits.rounded(steps.share(n), DIGITS)
                              + " LSB, from "
                              + notation.value(n))));
    }
    shown.stream()
        .filter(n -> (steps.flags(n) & Outcome.OVERFLOW) != 0)
        .findFirst()
        .ifPresent(
            n ->
                facts.add(
                    new Summaries.Fact(
                        "first overflow",
                        notation.value(n)
                            + ", where "
                            + Digits.rounded(steps.ideal(n), 6)
                            + " became "
                            + steps.value(n))));
    return facts;
  }

  private Column<?> words(String name, Function<Integer, String> cell, String last) {
    return StringColumn.create(name, Stream.concat(shown.stream().map(cell), Stream.of(last)));
  }

  private Column<?> numbers(String name, IntToDoubleFunction cell) {
    DoubleStream cells =
        shown.stream().mapToDouble(n -> steps.isTaken(n) ? cell.applyAsDouble(n) : Double.NaN);
    return new PlainColumn(name, DoubleStream.concat(cells, DoubleStream.of(Double.NaN)).toArray());
  }
}
