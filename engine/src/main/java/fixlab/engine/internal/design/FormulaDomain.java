package fixlab.engine.internal.design;

import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.design.Problem;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.input.Values;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.run.Sweep;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The rows of a design, with the formula's value on each. A function sees only bits, so an input is
 * what its bits stand for.
 */
public final class FormulaDomain implements Problem.Domain {
  /** Up to so many rows, each is run. */
  private static final int MOST_PROVEN = 1 << 24;

  private static final int SAMPLED_CORNERS = 512;
  private static final int MOST_INPUTS = 8;
  private static final int MOST_LISTED = 6;
  private static final int CHUNK = 1 << 15;
  private static final int BATCH = 1 << 10;

  private final Grid grid;
  private final String described;
  private final List<Problem.Parameter> parameters;
  private final double[] exact;
  private final List<Integer> corners;
  private int lowest;
  private int highest;

  /**
   * Evaluates a formula, for results of about a format.
   *
   * @throws BadInputException if it has no value on a row
   */
  FormulaDomain(Graph formula, List<Input> given, QFormat judged, long seed, Sweep sweep) {
    if (given.size() > MOST_INPUTS) {
      throw new BadInputException(
          "design takes at most "
              + MOST_INPUTS
              + " inputs, not "
              + given.size()
              + "; design the formula's parts one by one");
    }
    List<Input> inputs =
        given.stream()
            .map(
                each ->
                    each.values() instanceof Values.Consecutive
                        ? each
                        : new Input(each.name(), new Values.Rounded(each.values())))
            .toList();
    grid =
        Grid.combinations(inputs) <= MOST_PROVEN
            ? new Grid(inputs)
            : FormulaSample.of(formula, inputs, seed);
    parameters =
        inputs.stream()
            .map(each -> new Problem.Parameter(each.name(), each.format(), range(each.values())))
            .toList();
    described =
        IntStream.range(0, inputs.size())
            .mapToObj(i -> describe(inputs.get(i), parameters.get(i).range()))
            .collect(Collectors.joining());
    exact = new double[(int) grid.rows()];
    sweep.map(
        IntStream.iterate(0, from -> from < exact.length, from -> from + CHUNK).boxed().toList(),
        from -> evaluate(formula, judged, from));
    for (int row = 0; row < exact.length; row++) {
      lowest = exact[row] < exact[lowest] ? row : lowest;
      highest = exact[row] > exact[highest] ? row : highest;
    }
    IntStream ends =
        grid.isSample() ? IntStream.range(0, SAMPLED_CORNERS) : ends(inputs).limit(SAMPLED_CORNERS);
    corners = IntStream.concat(IntStream.of(lowest, highest), ends).boxed().toList();
  }

  private int evaluate(Graph formula, QFormat judged, int from) {
    List<String> names = grid.names();
    double[][] values = new double[names.size()][BATCH];
    int[] first = {from};
    ExactEvaluator evaluator =
        new ExactEvaluator(
            formula,
            judged,
            name -> values[names.indexOf(name)],
            grid.from(() -> first[0]),
            BATCH,
            Long.MAX_VALUE);
    for (; first[0] < Math.min(exact.length, from + CHUNK); first[0] += BATCH) {
      ExecutionEngine.pollInterrupt();
      int count = Math.min(BATCH, exact.length - first[0]);
      IntStream.range(0, values.length)
          .forEach(input -> grid.copyGiven(input, first[0], values[input], count));
      System.arraycopy(evaluator.evaluate(count), 0, exact, first[0], count);
      for (int row = first[0]; row < first[0] + count; row++) {
        if (Double.isNaN(exact[row])) {
          throw new BadInputException(
              "the formula has no value"
                  + at(row)
                  + ", or none that any format holds"
                  + (names.isEmpty() ? "" : "; leave that out of the VALUES"));
        }
      }
    }
    return from;
  }

  private static Bounds range(Values values) {
    LongStream indices =
        values instanceof Values.Consecutive
            ? LongStream.of(0, values.size() - 1)
            : LongStream.range(0, Math.min(values.size(), MOST_PROVEN));
    LongSummaryStatistics units =
        indices.map(index -> values.format().wrap(values.bits(index))).summaryStatistics();
    return values.size() > MOST_PROVEN && !(values instanceof Values.Consecutive)
        ? values.format().bounds()
        : Bounds.of(units.getMin(), units.getMax());
  }

  /** Returns a space, and an input's name and values. */
  private static String describe(Input input, Bounds range) {
    Values values = input.values();
    QFormat format = input.format();
    String ends =
        format.word(range.least().longValue()) + ".." + format.word(range.most().longValue());
    return " "
        + input.name()
        + "="
        + (values.size() <= MOST_LISTED
            ? LongStream.range(0, values.size())
                .mapToObj(i -> format.word(values.bits(i)).toString())
                .collect(Collectors.joining(","))
            : values instanceof Values.Consecutive
                ? ends
                : "(" + Wording.count(values.size()) + " given values of " + ends + ")");
  }

  /** Returns the rows in which each input has its first, its middle or its last value. */
  private static IntStream ends(List<Input> inputs) {
    IntStream rows = IntStream.of(0);
    for (Input input : inputs) {
      int size = (int) input.values().size();
      rows =
          rows.flatMap(
              row ->
                  IntStream.of(0, size - 1, size / 2).distinct().map(index -> row * size + index));
    }
    return rows;
  }

  /** Returns a row's inputs as words that follow others. */
  String at(int row) {
    return grid.names().isEmpty() ? "" : " at " + Summaries.describe(grid, row);
  }

  public Grid grid() {
    return grid;
  }

  /** Returns the row with the least value. */
  int lowest() {
    return lowest;
  }

  int highest() {
    return highest;
  }

  @Override
  public List<Problem.Parameter> parameters() {
    return parameters;
  }

  @Override
  public int rows() {
    return exact.length;
  }

  @Override
  public boolean isWhole() {
    return !grid.isSample();
  }

  @Override
  public void copyUnits(int input, int from, long[] target) {
    int[] bits = new int[Math.min(target.length, exact.length - from)];
    grid.copyBits(input, from, bits, bits.length);
    QFormat format = parameters.get(input).format();
    for (int i = 0; i < bits.length; i++) {
      target[i] = format.wrap(bits[i]);
    }
  }

  @Override
  public double exact(int row) {
    return exact[row];
  }

  @Override
  public List<Integer> corners() {
    return corners;
  }

  /** Returns words such as {@code all 801 inputs in adc=100..900}. */
  @Override
  public String toString() {

    return (isWhole()
            ? "all " + Wording.count(rows(), "input")
            : "corners and a seeded sample, " + Wording.count(rows(), "input"))
        + (described.isEmpty() ? "" : " in" + described);
  }
}
