package fixlab.compiler.design;

import fixlab.compiler.fit.Fit;
import fixlab.compiler.fit.Fitter;
import fixlab.compiler.fit.Target;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The designs that are one table or one fit of the whole formula, held to the error on each input.
 */
public final class WholeFits {
  static final int MOST_RUN = 1 << 16;
  private static final int MOST_SPLITS = 3;

  private WholeFits() {}

  public static List<Proposal> of(Problem problem) {
    List<Scaled> inputs = problem.inputs();
    RealTerm term = problem.term();
    List<Integer> used =
        term.inputs().stream().filter(input -> !inputs.get(input).isConstant()).toList();
    double size =
        used.stream().mapToDouble(input -> span(inputs.get(input))).reduce(1, (a, b) -> a * b);
    boolean isWhole = problem.domain().isWhole();
    if (used.size() == 1 ? !isWhole && term.jumps() : !isWhole || size > GraphBuilder.MAX_ENTRIES) {
      return List.of();
    }
    // Several inputs are the digits of one index.
    Scaled x = used.size() == 1 ? inputs.get(used.get(0)) : Scaled.constant(0, 0);
    for (int input : used.size() == 1 ? List.<Integer>of() : used) {
      Scaled digit = inputs.get(input);
      x =
          x.times(Scaled.constant((long) span(digit), 0))
              .plus(
                  digit
                      .minus(Scaled.constant(digit.bounds().least(), digit.places()))
                      .doubled(digit.places()));
    }
    QFormat result = problem.result();
    Target target =
        new Target(
            function(problem, term, new Algorithm(inputs, x), used),
            x.bounds().least().longValue(),
            x.bounds().most().longValue(),
            problem.aim(),
            result.least(),
            result.most());
    List<Proposal> proposals = new ArrayList<>();
    for (Fit fit :
        new Fitter(
                Search.generous(problem.mostBytes()),
                MOST_RUN,
                used.size() == 1 ? MOST_SPLITS : 0,
                true,
                OptionalDouble.empty())
            .fits(target)) {
      Algorithm algorithm = new Algorithm(inputs, fit.of(x, result.fractionBits()));
      proposals.addAll(Proposal.of(fit.method(), algorithm, Cost.of(algorithm), problem));
    }
    return proposals;
  }

  private static double span(Scaled input) {
    return input.bounds().most().subtract(input.bounds().least()).doubleValue() + 1;
  }

  /**
   * Takes the exact values where there are few, since doubles may put a floor on the wrong side.
   */
  private static LongToDoubleFunction function(
      Problem problem, RealTerm term, Algorithm argument, List<Integer> used) {
    QFormat result = problem.result();
    long first = argument.result().bounds().least().longValue();
    double[] exact =
        new double[span(argument.result()) <= MOST_RUN ? (int) span(argument.result()) : 0];
    Arrays.fill(exact, Double.NaN);
    if (exact.length > 0) {
      Sample sample = Sample.of(problem.domain(), MOST_RUN);
      long[] places = argument.columns(sample.size()).apply(sample.units());
      IntStream.range(0, places.length)
          .forEach(i -> exact[(int) (places[i] - first)] = sample.exact(i) / result.lsb());
    }
    double[] values = argument.inputs().stream().mapToDouble(Scaled::value).toArray();
    return x -> {
      double value = exact.length == 0 ? Double.NaN : exact[(int) (x - first)];
      if (Double.isNaN(value) && used.size() == 1) {
        values[used.get(0)] = Math.scalb((double) x, -argument.result().places());
        value = term.at(values) / result.lsb();
      }
      // Between the values of a list, the formula need not fit.
      return value >= (double) result.least() - problem.tolerance() - 1
              && value <= (double) result.most() + problem.tolerance() + 1
          ? value
          : Double.NaN;
    };
  }
}
