package fixlab.compiler.design;

import fixlab.compiler.design.Knobs.Knob;
import fixlab.compiler.design.Knobs.Question;
import fixlab.compiler.fit.Fit;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a term in fixed point, in the one way that some {@link Knobs} say. It shares the error
 * among the operands by how much each matters, and passes numbers and binary points down to where
 * they cost nothing. What cannot be written is an {@link ArithmeticException}.
 */
final class Synthesis {
  static final int POLICIES = 3;

  /** What the answers to {@link Question#PRECISION} do to an error, in bits. */
  private static final List<Integer> LOOSENINGS = List.of(0, 1, 2, 4, 7, -3, -8);

  /** What decides a floor or a comparison is allowed this part of the error. */
  static final double DECIDING = 0x1p-8;

  private static final int DEEPEST = 400;

  private final List<Problem.Parameter> parameters;
  private final List<Scaled> inputs;
  private final Knobs knobs;
  private final PartFits fits;
  private final int thrift;
  private final int policy;
  private final Map<Knob, Integer> asked = new LinkedHashMap<>();
  private final Set<String> methods = new LinkedHashSet<>();
  private final Map<List<Object>, Scaled> written = new HashMap<>();
  private Sample sample;
  private int depth;

  Synthesis(
      RealTerm whole,
      List<Problem.Parameter> parameters,
      List<Scaled> inputs,
      Knobs knobs,
      PartFits fits,
      Sample sample) {
    this.parameters = parameters;
    this.inputs = inputs;
    this.knobs = knobs;
    this.fits = fits;
    this.sample = sample;
    thrift = knobs.of(new Knob(Question.THRIFT, whole));
    policy = knobs.of(new Knob(Question.POLICY, whole));
  }

  /** Returns how many answers there were to each question. */
  Map<Knob, Integer> asked() {
    return asked;
  }

  /** Returns in a few words what it did. */
  String method() {
    return methods.isEmpty() ? "arithmetic" : String.join("; ", methods);
  }

  void note(String method) {
    methods.add(method);
  }

  Sample sample() {
    return sample;
  }

  Scaled input(int number) {
    return inputs.get(number);
  }

  boolean fitsNothing() {
    return policy == POLICIES - 1;
  }

  /** Writes a term for some of the rows. */
  Scaled on(Sample rows, RealTerm term, Want want) {
    Sample outer = sample;
    sample = rows;
    Scaled value = of(term, want);
    sample = outer;
    return value;
  }

  int ask(Question question, RealTerm term, int ways) {
    asked.put(new Knob(question, term), ways);
    return knobs.of(new Knob(question, term)) % ways;
  }

  Scaled of(RealTerm term, Want given) {
    if (term.isNumber()) {
      return Scalings.number(
          given.scale() * Algebra.asSum(term).constant(), given.aligned().orElse(0), given.error());
    }
    List<Object> key = List.of(term, given, sample);
    Scaled value = written.get(key);
    if (value == null) {
      if (++depth > DEEPEST) {
        throw new ArithmeticException("the rearrangements go round in a circle");
      }
      boolean isExact =
          term instanceof RealTerm.Variable variable
              && given.scale() == 1
              && inputs.get(variable.number()).bounds().bytes() == 1;
      Want want =
          isExact
              ? given
              : given.within(
                  Math.scalb(
                      1.0, LOOSENINGS.get(ask(Question.PRECISION, term, LOOSENINGS.size()))));
      value = known(fittedOrNot(term, want), term, want);
      written.put(key, value);
      depth--;
    }
    return value;
  }

  /** Interval arithmetic overestimates; the sample tells the range. */
  private Scaled known(Scaled value, RealTerm term, Want want) {
    DoubleSummaryStatistics range = sample.range(term);
    double slack = term instanceof RealTerm.Variable && want.scale() == 1 ? 0 : 2 * want.error();
    return value.within(
        want.scale() * range.getMin() - slack, want.scale() * range.getMax() + slack);
  }

  /**
   * The first policy fits all that is not linear, the second only functions and reciprocals, and
   * the third nothing.
   */
  private Scaled fittedOrNot(RealTerm term, Want want) {
    List<PartFits.Argument> arguments = fits.arguments(term, sample);
    int ways = arguments.size() + 1;
    boolean isFunction =
        term instanceof RealTerm.Applied call
            ? call.operation().takesFormat()
            : term instanceof RealTerm.Product product
                && product.operands().size() == 1
                && product.powers().get(0) < 0;
    int usual = policy == 0 ? 1 : policy == 1 && isFunction ? ways - 1 : 0;
    int way = ways == 1 ? 0 : (usual + ask(Question.FIT, term, ways)) % ways;
    if (way == 0) {
      return takenApart(term, want);
    }
    PartFits.Argument argument = arguments.get(way - 1);
    RealTerm part = argument.part();
    Scaled x;
    if (argument.period() == 0) {
      x =
          of(
              part,
              Want.free(
                  part instanceof RealTerm.Variable
                      ? 0x1p-64
                      : sample.leeway(term, part, want.error() / want.scale() / 2)));
    } else {
      double error = sample.leeway(term, part, want.error() / want.scale() / 2) / argument.period();
      Want turns = new Want(1 / argument.period(), error, OptionalInt.of(0));
      int places = Bytes.roundUp(Math.max(1, turns.leastPlaces()));
      x = of(part, turns).floor(places).wrap(true, places);
      methods.add("one period");
    }
    int places = want.within(1.5).places(sample.range(term));
    Fit fit = fits.of(term, argument, x, want, places, sample, thrift);
    String names =
        part.inputs().stream()
            .map(input -> parameters.get(input).name())
            .collect(Collectors.joining(", "));
    methods.add(parameters.size() == 1 ? fit.method() : "for " + names + ": " + fit.method());
    return fit.of(x, places);
  }

  private Scaled takenApart(RealTerm term, Want want) {
    if (term instanceof RealTerm.Variable variable) {
      return scaled(term, want, any -> inputs.get(variable.number()));
    }
    if (term instanceof RealTerm.Sum sum) {
      return new SumSynthesis(this).of(sum, want);
    }
    if (term instanceof RealTerm.Product product) {
      return new ProductSynthesis(this).of(product, want);
    }
    if (term instanceof RealTerm.Choice choice) {
      return new ChoiceSynthesis(this).of(choice, want);
    }
    if (term instanceof RealTerm.Entry table) {
      int places = want.places(sample.range(term));
      return of(table.operands().get(0), Want.free(DECIDING))
          .floor(0)
          .entryOf(
              table.entries().stream()
                  .map(entry -> Math.round(Math.scalb(want.scale() * entry, places)))
                  .toList(),
              places);
    }
    RealTerm.Applied call = (RealTerm.Applied) term;
    RealTerm first = call.operands().get(0);
    return switch (call.operation()) {
      case ABS -> of(first, want).abs();
      case MIN, MAX -> extreme(call, want);
      case FLOOR -> scaled(term, want, unscaled -> floor(call, Math.min(1, unscaled.error())));
      default ->
          scaled(term, want, unscaled -> called(call, call.operation(), call.operands(), unscaled));
    };
  }

  /** Writes a term as it is, and then multiplies it. */
  Scaled scaled(RealTerm term, Want want, Function<Want, Scaled> unscaled) {
    int places = want.places(sample.range(term));
    if (Scalings.isShift(want.scale())) {
      int shift = Math.getExponent(want.scale());
      Scaled value =
          unscaled
              .apply(
                  new Want(
                      1,
                      want.error() / want.scale(),
                      want.aligned().stream().map(each -> each + shift).findFirst()))
              .doubled(shift);
      return value.truncated(
          want.aligned().isPresent() ? places : Bytes.roundUp(want.leastPlaces(), value.places()));
    }
    Want inner = Want.free(want.error() / want.scale() / 2);
    Scaled value = known(unscaled.apply(inner), term, inner);
    Scalings.Way way = Scalings.WAYS.get(ask(Question.SCALING, term, Scalings.WAYS.size()));
    methods.addAll(way == Scalings.Way.SHIFT_AND_ADD ? List.of("shifts and adds") : List.of());
    return Scalings.of(
        way,
        value.truncated(Bytes.roundUp(inner.leastPlaces(), value.places())),
        want.scale(),
        want.error(),
        places);
  }

  private Scaled called(RealTerm term, Operation operation, List<RealTerm> operands, Want want) {
    methods.add(operation.functionName());
    List<Scaled> values = new ArrayList<>();
    for (RealTerm operand : operands) {
      double number = Algebra.asSum(operand).constant();
      values.add(
          operand.isNumber()
              ? Calls.precise(number)
              : of(operand, Want.free(sample.leeway(term, operand, want.error() / 2))));
    }
    return Calls.of(sample.range(term), operation, values, want);
  }

  private Scaled extreme(RealTerm.Applied call, Want want) {
    boolean swaps = call.operands().get(0).isNumber();
    Scaled a = of(call.operands().get(swaps ? 1 : 0), want);
    Scaled b = of(call.operands().get(swaps ? 0 : 1), want.alignedWith(a.places()));
    return call.operation() == Operation.MIN ? a.min(b) : a.max(b);
  }

  /** An operand that is rounded down must be lifted, or it would fall short of a whole number. */
  private Scaled floor(RealTerm.Applied call, double error) {
    Scaled value = of(call.operands().get(0), new Want(1, error * DECIDING, OptionalInt.of(0)));
    int form = ask(Question.FORM, call, 2);
    return (form == 1 ? value : value.plus(Scaled.nearest(4 * error * DECIDING, value.places())))
        .floor(0);
  }
}
