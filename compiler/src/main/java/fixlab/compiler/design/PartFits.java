package fixlab.compiler.design;

import fixlab.compiler.fit.Fit;
import fixlab.compiler.fit.Fitter;
import fixlab.compiler.fit.Target;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a term as a function of one of its parts, and remembers the fits, since a search asks again
 * and again.
 */
final class PartFits {
  private static final int MOST_BYTES = 2048;
  private static final int MOST_RUN = 1024;
  private static final int MOST_SPLITS = 2;
  private static final int MOST_ARGUMENTS = 3;
  private static final int TRIED_POINTS = 24;
  private static final int EVALUATIONS_PER_STEP = 100;
  private static final int STEPS_PER_TARGET = 200;

  /** For each thrift, the bytes of flash that are worth a cycle. */
  static final List<Double> BYTES_PER_CYCLE = List.of(40.0, 1e6, 6.0, 1e-3);

  private final Fitter fitter;
  private final boolean mayJump;
  private final Map<RealTerm, List<Argument>> arguments = new HashMap<>();
  private final Map<List<Object>, List<Fit>> fits = new HashMap<>();

  private long evaluations;

  /**
   * A part that a term is a function of.
   *
   * @param period if not 0, the function repeats itself after so much
   */
  record Argument(RealTerm part, double period) {}

  /** Prepares fits; only if a proof will run every input may they be of what jumps. */
  PartFits(int mostBytes, boolean mayJump) {
    this.mayJump = mayJump;
    fitter =
        new Fitter(
            Math.min(MOST_BYTES, mostBytes), MOST_RUN, MOST_SPLITS, false, OptionalDouble.empty());
  }

  /** Returns a measure of the time that it has taken. */
  long effort() {
    return evaluations / EVALUATIONS_PER_STEP + (long) STEPS_PER_TARGET * fits.size();
  }

  /**
   * Returns the parts that a term is a function of, the innermost first. A multiple or an offset is
   * no function to fit.
   */
  List<Argument> arguments(RealTerm term, Sample sample) {
    return arguments.computeIfAbsent(
        term,
        any -> {
          List<RealTerm> parts =
              new ArrayList<>(
                  term.parts()
                      .skip(1)
                      .distinct()
                      .filter(part -> !(part instanceof RealTerm.Sum && part.operands().size() < 2))
                      .filter(
                          part ->
                              !(term instanceof RealTerm.Sum
                                  && term.operands().equals(List.of(part))))
                      .filter(part -> term.asFunctionOf(part).isPresent())
                      .filter(part -> mayJump || !term.replacing(part, Algebra.number(0)).jumps())
                      .toList());
          Collections.reverse(parts);
          List<Argument> all = new ArrayList<>();
          parts.forEach(
              part ->
                  period(term, part, sample)
                      .ifPresent(period -> all.add(new Argument(part, period))));
          IntStream.range(0, parts.size())
              .filter(i -> i == 0 || i > parts.size() - MOST_ARGUMENTS)
              .forEach(i -> all.add(new Argument(parts.get(i), 0)));
          return all;
        });
  }

  /**
   * Tries the period of each sine, cosine and tangent in a term, if the part goes through it more
   * than once.
   */
  private static OptionalDouble period(RealTerm term, RealTerm part, Sample sample) {
    DoubleUnaryOperator function = term.asFunctionOf(part).orElseThrow();
    return term.parts()
        .filter(
            each ->
                each instanceof RealTerm.Applied call
                    && List.of(Operation.SIN, Operation.COS, Operation.TAN)
                        .contains(call.operation()))
        .flatMap(each -> each.operands().get(0).asFunctionOf(part).stream())
        .mapToDouble(angle -> Math.PI / Math.abs(angle.applyAsDouble(1) - angle.applyAsDouble(0)))
        .flatMap(half -> DoubleStream.of(half, 2 * half))
        .filter(period -> period < sample.range(part).getMax() - sample.range(part).getMin())
        .filter(
            period ->
                IntStream.rangeClosed(1, TRIED_POINTS)
                    .mapToDouble(i -> period * Math.sqrt(i))
                    .allMatch(
                        x ->
                            Math.abs(function.applyAsDouble(x) - function.applyAsDouble(x + period))
                                <= 1e-9 * (1 + Math.abs(function.applyAsDouble(x)))))
        .min();
  }

  /**
   * Returns the fit that suits a thrift.
   *
   * @param x the argument, or its part of a period
   * @throws ArithmeticException if there is none
   */
  Fit of(
      RealTerm term,
      Argument argument,
      Scaled x,
      Want want,
      int places,
      Sample sample,
      int thrift) {
    DoubleUnaryOperator function = term.asFunctionOf(argument.part()).orElseThrow();
    DoubleSummaryStatistics range = sample.range(argument.part());
    double unit = Math.scalb(argument.period() == 0 ? 1 : argument.period(), -x.places());
    double tolerance = Math.scalb(want.error(), places);
    // Rounding may take the argument a little out of the function's domain.
    LongToDoubleFunction real =
        units -> {
          evaluations++;
          double at = (double) units * unit;
          double value = function.applyAsDouble(at);
          value =
              Double.isFinite(value)
                  ? value
                  : function.applyAsDouble(Math.max(range.getMin(), Math.min(range.getMax(), at)));
          return Double.isFinite(value) ? Math.scalb(want.scale() * value, places) : Double.NaN;
        };
    // Refuses an argument that no format holds.
    Calls.format(x.bounds(), x.places());
    Target target =
        new Target(real, x.bounds().least().longValue(), x.bounds().most().longValue(), tolerance);
    return fits
        .computeIfAbsent(
            List.of(term, argument, x.bounds(), x.places(), want.scale(), places, tolerance),
            any -> fitter.fits(target))
        .stream()
        .min(Comparator.comparingDouble(fit -> fit.cost().blend(BYTES_PER_CYCLE.get(thrift))))
        .orElseThrow(() -> new ArithmeticException("no fit"));
  }
}
