package fixlab.engine.internal.explain;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Notation;
import fixlab.engine.input.Grid;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Summary;
import fixlab.engine.table.DecimalColumn;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.QFormat;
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
  private final ErrorShares shares;
  private final Notation notation;
  private final List<Integer> shown;

  private Explanation(Graph graph, ErrorShares shares) {
    this.graph = graph;
    this.shares = shares;
    this.shown =
        IntStream.rangeClosed(0, graph.result()).filter(n -> !shares.isCount(n)).boxed().toList();
    this.notation = new Notation(graph, LONGEST_OPERAND, n -> "#" + (shown.indexOf(n) + 1));
  }

  /** Refuses a graph that is too large to explain. */
  public static void requireSmall(Graph graph) {
    if (graph.nodes().size() > MOST_NODES) {
      throw new BadInputException(
          "explain takes at most "
              + Wording.count(MOST_NODES)
              + " operations, inputs and numbers, not "
              + Wording.count(graph.nodes().size()));
    }
  }

  /** Explains the worst row of a run of a compiled expression. */
  public static Result of(String title, CompiledExpression function, Summary summary) {
    Graph graph = function.graph();
    Grid grid = summary.job().grid();
    long row = Math.max(0, summary.errors().worstRow());
    Explanation explanation =
        new Explanation(graph, new ErrorShares(graph, grid, row, function.below().mcu()));
    CycleShares costs = new CycleShares(function, summary.job(), row);

    List<Fact> facts = new ArrayList<>();
    if (grid.rows() > 1) {
      String which = summary.errors().rows() > 0 ? "the worst" : "the first";
      facts.add(new Fact("row", which + " of " + Wording.count(grid.rows())));
    }
    facts.addAll(
        explanation.findings(
            Optional.ofNullable(summary.job().reference())
                .map(
                    formula ->
                        ErrorShares.realValues(formula, grid, row).values(formula.result())[0])));
    for (Flag flag : Flag.values()) {
      if (summary.rowsWith(flag) > 0 && grid.rows() > 1) {
        facts.add(
            new Fact(
                flag.toString(),
                "%s on %s, first at %s"
                    .formatted(
                        flag.meaning(),
                        Wording.count(summary.rowsWith(flag), "row"),
                        Summaries.describe(grid, summary.firstRowWith(flag)))));
      }
    }
    int total =
        IntStream.rangeClosed(CompiledExpression.FRAME, graph.result()).map(costs::of).sum();
    facts.add(new Fact("cycles", Wording.count(total)));
    Optional<CheckFailedException> mismatch =
        Optional.of(summary.rowsWith(Flag.MISMATCH))
            .filter(rows -> rows > 0)
            .map(
                rows ->
                    new CheckFailedException(
                        "Java and the AVR differ on " + Wording.count(rows, "row")));
    return new Measurements(title, explanation.columns(costs), facts, true, mismatch);
  }

  private String amount(double error) {
    return Summaries.describe(error, graph.format().lsb());
  }

  private List<Column<?>> columns(CycleShares costs) {
    int[] cycles =
        IntStream.concat(shown.stream().mapToInt(n -> n), IntStream.of(CompiledExpression.FRAME))
            .map(costs::of)
            .toArray();
    List<Column<?>> columns =
        new ArrayList<>(
            List.of(
                IntColumn.create("step", IntStream.rangeClosed(1, shown.size())).appendMissing(),
                words("expression", notation::value, "(entry and return)"),
                numbers("exact", shares::exact),
                numbers("value", n -> shares.value(n).doubleValue()),
                words("bits", n -> shares.isTaken(n) ? shares.value(n).toBinaryString() : "", ""),
                numbers("added_lsb", shares::added),
                numbers("share_lsb", shares::share),
                IntColumn.create("cycles", cycles),
                words(
                    "flags",
                    n -> shares.isTaken(n) ? Flag.describe(shares.flags(n)) : "(not taken)",
                    "")));
    if (!shown.stream().map(graph::format).allMatch(QFormat::hasRoutines)) {
      columns.add(2, words("format", n -> graph.format(n).toString(), ""));
    }
    return columns;
  }

  /**
   * Against a formula, the error has two parts: the method's, and the rounding's that the shares
   * add up to.
   */
  private List<Fact> findings(Optional<Double> reference) {
    List<Fact> facts = new ArrayList<>();
    int result = graph.result();
    double error = shares.value(result).doubleValue() - reference.orElse(shares.exact(result));
    if (!Double.isNaN(error)) {
      reference.ifPresent(
          value -> facts.add(new Fact("formula", Digits.exact(value, graph.format().lsb()))));
      facts.add(new Fact("error", amount(error)));
      reference
          .filter(any -> !Double.isNaN(shares.exact(result)))
          .ifPresent(
              value -> {
                facts.add(new Fact("from the method", amount(shares.exact(result) - value)));
                facts.add(
                    new Fact(
                        "from rounding",
                        amount(shares.value(result).doubleValue() - shares.exact(result))));
              });
      shown.stream()
          .filter(n -> Math.abs(shares.share(n)) > 0)
          .max(Comparator.comparing(n -> Math.abs(shares.share(n))))
          .ifPresent(
              n ->
                  facts.add(
                      new Fact(
                          "largest share",
                          Digits.rounded(shares.share(n), DIGITS)
                              + " LSB, from "
                              + notation.value(n))));
    }
    shown.stream()
        .filter(n -> (shares.flags(n) & Outcome.OVERFLOW) != 0)
        .findFirst()
        .ifPresent(
            n ->
                facts.add(
                    new Fact(
                        "first overflow",
                        notation.value(n)
                            + ", where "
                            + Digits.rounded(shares.ideal(n), 6)
                            + " became "
                            + shares.value(n))));
    return facts;
  }

  private Column<?> words(String name, Function<Integer, String> cell, String last) {
    return StringColumn.create(name, Stream.concat(shown.stream().map(cell), Stream.of(last)));
  }

  private Column<?> numbers(String name, IntToDoubleFunction cell) {
    DoubleStream cells =
        shown.stream().mapToDouble(n -> shares.isTaken(n) ? cell.applyAsDouble(n) : Double.NaN);
    return new DecimalColumn(
        name,
        DoubleStream.concat(cells, DoubleStream.of(Double.NaN)).toArray(),
        shown.stream()
            .mapToDouble(n -> Digits.lsb(graph.format(n)))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN));
  }
}
