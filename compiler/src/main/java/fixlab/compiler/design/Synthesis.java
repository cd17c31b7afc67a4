package fixlab.compiler.design;

import fixlab.compiler.design.Knobs.Knob;
import fixlab.compiler.design.Knobs.Question;
import fixlab.compiler.fit.Fit;
import fixlab.compiler.graph.Decimals;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private static final double DECIDING = 0x1p-8;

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

  private int ask(Question question, RealTerm term, int ways) {
    asked.put(new Knob(question, term), ways);
    return knobs.of(new Knob(question, term)) % ways;
  }

  Scaled of(RealTerm term, Want given) {
    if (term.isNumber()) {
      return number(
          given.scale() * Algebra.asSum(term).constant(), given.aligned().orElse(0), given.error());
    }
    List<Object> key = List.of(term, given, sample);
    Scaled value = written.get(key);
    if (value == null) {
      if (++depth > DEEPEST) {
        throw new ArithmeticException("the rearrangements go round in a circle");
      }
      boolean isExact =
          term instanceof RealTerm.Variable
              && given.scale() == 1
              && inputs.get(((RealTerm.Variable) term).number()).bounds().bytes() == 1;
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

  /** Returns a number with the fewest bytes that will do, after some places. */
  private static Scaled number(double value, int aligned, double error) {
    int places = Math.min(aligned, Bytes.roundUp(0, aligned));
    while (Math.abs(value - Math.scalb(Math.rint(Math.scalb(value, places)), -places)) > error) {
      places += Byte.SIZE;
    }
    return Scaled.nearest(value, places);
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
      return sum(sum, want);
    }
    if (term instanceof RealTerm.Product product) {
      return product(product, want);
    }
    if (term instanceof RealTerm.Choice choice) {
      return choice(choice, want);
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
  private Scaled scaled(RealTerm term, Want want, Function<Want, Scaled> unscaled) {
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
    Scalings.Way way =
        Scalings.Way.values()[ask(Question.SCALING, term, Scalings.Way.values().length)];
    methods.addAll(way == Scalings.Way.SHIFT_AND_ADD ? List.of("shifts and adds") : List.of());
    return Scalings.of(
        way,
        value.truncated(Bytes.roundUp(inner.leastPlaces(), value.places())),
        want.scale(),
        want.error(),
        places);
  }

  private Scaled sum(RealTerm.Sum sum, Want want) {
    Optional<RealTerm> factored =
        sum.operands().size() > 1 ? Algebra.factored(sum) : Optional.empty();
    boolean isPlain =
        sum.weights().stream().allMatch(weight -> Math.abs(weight) == 1)
            && sum.operands().size() > 1;
    int form = factored.isPresent() || isPlain ? ask(Question.FORM, sum, 2) : 0;
    if (form == 1 && factored.isPresent()) {
      methods.add("factored");
      return of(factored.get(), want);
    }
    return isPlain && form == 0 && want.scale() != 1
        ? scaled(sum, want, unscaled -> added(sum, unscaled))
        : added(sum, want);
  }

  private Scaled added(RealTerm.Sum sum, Want given) {
    List<Map.Entry<RealTerm, Double>> items = items(sum);
    Want want = given.within(1.0 / items.size());
    int aligned =
        want.aligned()
            .orElse(
                items.stream()
                    .filter(
                        item ->
                            item.getKey() instanceof RealTerm.Variable
                                && Scalings.isShift(want.scale() * Math.abs(item.getValue())))
                    .mapToInt(
                        item ->
                            inputs.get(((RealTerm.Variable) item.getKey()).number()).places()
                                - Math.getExponent(want.scale() * item.getValue()))
                    .max()
                    .orElseGet(() -> want.places(sample.range(sum))));
    Scaled total = Scaled.constant(0, 0);
    Scaled taken = total;
    for (Map.Entry<RealTerm, Double> item : items) {
      Scaled value = of(item.getKey(), want.times(Math.abs(item.getValue())).alignedWith(aligned));
      total = item.getValue() > 0 ? total.plus(value) : total;
      taken = item.getValue() > 0 ? taken : taken.plus(value);
    }
    return total
        .plus(number(want.scale() * sum.constant(), aligned, want.error() / 2))
        .minus(taken);
  }

  /**
   * Returns the weighted operands. Those of one input go together, to be fitted, and those of one
   * weight, to be multiplied once.
   */
  private static List<Map.Entry<RealTerm, Double>> items(RealTerm.Sum sum) {
    int count = sum.operands().size();
    List<Map.Entry<RealTerm, Double>> items = new ArrayList<>();
    Set<Integer> done = new HashSet<>();
    for (int i = 0; i < count; i++) {
      Set<Integer> own = sum.operands().get(i).inputs();
      double weight = sum.weights().get(i);
      List<Integer> left =
          IntStream.range(0, count).filter(j -> !done.contains(j)).boxed().toList();
      List<Integer> ofInput =
          left.stream()
              .filter(j -> own.size() == 1 && sum.operands().get(j).inputs().equals(own))
              .toList();
      List<Integer> ofWeight =
          left.stream()
              .filter(
                  j -> Math.abs(weight) != 1 && Math.abs(sum.weights().get(j)) == Math.abs(weight))
              .toList();
      if (!done.contains(i)) {
        boolean byInput = ofInput.size() > 1 && ofInput.size() < count;
        List<Integer> group = byInput ? ofInput : ofWeight.size() > 1 ? ofWeight : List.of(i);
        List<Double> weights =
            group.stream().map(j -> sum.weights().get(j) / (byInput ? 1 : weight)).toList();
        RealTerm together =
            group.size() == 1
                ? sum.operands().get(i)
                : new RealTerm.Sum(group.stream().map(sum.operands()::get).toList(), weights, 0);
        items.add(Map.entry(together, byInput ? 1 : weight));
        done.addAll(group);
      }
    }
    return items;
  }

  private Scaled product(RealTerm.Product product, Want want) {
    RealTerm one = Algebra.number(1);
    RealTerm top = Algebra.some(product, i -> product.powers().get(i) > 0);
    RealTerm bottom =
        Algebra.times(one, Algebra.some(product, i -> product.powers().get(i) < 0), -1);
    int form = ask(Question.FORM, product, bottom.isNumber() ? 3 : 4);
    if (!bottom.isNumber()
        && (top.isNumber()
            ? product.operands().size() == 1 || form > 1
            : (form == 0) == (policy == 2))) {
      return quotient(product, top, bottom, want);
    }
    List<RealTerm> factors = factors(product);
    RealTerm first = factors.get(form == 1 ? 1 : 0);
    RealTerm second = factors.get(form == 1 ? 0 : 1);
    return form == 2 || first.equals(second)
        ? scaled(product, want, unscaled -> multiplied(product, first, second, unscaled))
        : multiplied(product, first, second, want);
  }

  /**
   * Returns two factors: those of the first one's inputs, and the rest. An input comes first, since
   * its point is given.
   */
  private static List<RealTerm> factors(RealTerm.Product product) {
    RealTerm base = product.operands().get(0);
    RealTerm one = Algebra.number(1);
    if (product.operands().size() == 1) {
      int power = product.powers().get(0);
      return List.of(
          Algebra.times(one, base, power / 2), Algebra.times(one, base, power - power / 2));
    }
    IntPredicate alike = i -> product.operands().get(i).inputs().equals(base.inputs());
    IntPredicate taken =
        IntStream.range(0, product.operands().size()).allMatch(alike) ? i -> i == 0 : alike;
    return Stream.of(Algebra.some(product, taken), Algebra.some(product, taken.negate()))
        .sorted(Comparator.comparing(each -> !(each instanceof RealTerm.Variable)))
        .toList();
  }

  /** The second factor takes the scale, and the places that make the product lose whole bytes. */
  private Scaled multiplied(RealTerm product, RealTerm first, RealTerm second, Want want) {
    Scaled a = of(first, Want.free(want.error() / want.scale() / 2 / sample.magnitude(second)));
    Want other =
        new Want(
            want.scale(),
            want.error() / 2 / sample.magnitude(first),
            want.aligned().stream().map(each -> each - a.places()).findFirst());
    Scaled b =
        first.equals(second)
            ? a
            : of(
                second,
                second instanceof RealTerm.Variable && want.scale() == 1
                    ? Want.free(other.error())
                    : other);
    Scaled exact = a.times(b);
    return exact.truncated(
        want.alignedWith(want.aligned().orElse(exact.places())).places(sample.range(product)));
  }

  /** The numerator takes the scale, if it is a number. */
  private Scaled quotient(RealTerm product, RealTerm top, RealTerm bottom, Want want) {
    methods.add("divide");
    Function<Want, Scaled> divided =
        given -> {
          double error = given.error() / given.scale() / 2;
          double least = Math.max(sample.range(bottom).getMin(), -sample.range(bottom).getMax());
          double leeway =
              sample.leeway(
                  new RealTerm.Product(List.of(top, bottom), List.of(1, -1)), bottom, error);
          Scaled a =
              of(
                  top,
                  new Want(
                      given.scale(),
                      given.scale() * error * (least > 0 ? least : leeway),
                      OptionalInt.empty()));
          return call(product, Operation.DIVIDE, List.of(a, of(bottom, Want.free(leeway))), given);
        };
    return top.isNumber() ? divided.apply(want) : scaled(product, want, divided);
  }

  private Scaled called(RealTerm term, Operation operation, List<RealTerm> operands, Want want) {
    methods.add(operation.functionName());
    List<Scaled> values = new ArrayList<>();
    for (RealTerm operand : operands) {
      double number = Algebra.asSum(operand).constant();
      values.add(
          operand.isNumber()
              ? precise(number)
              : of(operand, Want.free(sample.leeway(term, operand, want.error() / 2))));
    }
    return call(term, operation, values, want);
  }

  private static Scaled precise(double number) {
    Word word = GraphBuilder.precise(Decimals.meant(number));
    return Scaled.constant(word.bigUnits(), word.format().fractionBits());
  }

  private Scaled call(RealTerm term, Operation operation, List<Scaled> operands, Want want) {
    DoubleSummaryStatistics range = sample.range(term);
    int places = want.places(range);
    double least = want.scale() * range.getMin() - (range.getMin() < 0 ? want.error() : 0);
    Bounds bounds =
        Scaled.nearest(least, places)
            .bounds()
            .union(Scaled.nearest(want.scale() * range.getMax() + want.error(), places).bounds());
    return Calls.of(operation, operands, bounds.union(Bounds.ZERO), places);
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
    return (form == 0 ? value : value.plus(Scaled.nearest(4 * error * DECIDING, value.places())))
        .floor(0);
  }

  private Scaled choice(RealTerm.Choice choice, Want want) {
    Sample outer = sample;
    Want each = want.alignedWith(want.places(sample.range(choice)));
    List<Scaled> arms = new ArrayList<>();
    for (int arm = 1; arm <= 2; arm++) {
      sample = outer.where(choice, arm == 1);
      if (sample.size() > 0) {
        arms.add(of(choice.operands().get(arm), each));
      }
      sample = outer;
    }
    return arms.size() == 1 ? arms.get(0) : compared(choice, want, arms.get(0), arms.get(1));
  }

  /** The test's constant goes to the other side, and its first weight is divided out. */
  private Scaled compared(RealTerm.Choice choice, Want want, Scaled then, Scaled otherwise) {
    RealTerm.Sum test = Algebra.asSum(choice.operands().get(0));
    double weight = test.weights().get(0);
    RealTerm left = Algebra.scaled(1 / weight, Algebra.some(test, i -> true));
    double error =
        DECIDING
            * want.error()
            * sample.magnitude(left)
            / (want.scale() * sample.magnitude(choice));
    Scaled value = of(left, Want.free(left instanceof RealTerm.Variable ? 0x1p-64 : error));
    double units = Math.scalb(-test.constant() / weight, value.places());
    Scaled reaching = Scaled.nearest(Math.ceil(units - 1e-9), 0).doubled(-value.places());
    Scaled beyond = Scaled.nearest(Math.floor(units + 1e-9) + 1, 0).doubled(-value.places());
    Relation relation = weight < 0 ? choice.relation().mirrored() : choice.relation();
    Scaled below = relation.holds(-1, 0) ? then : otherwise;
    Scaled level = relation.holds(0, 0) ? then : otherwise;
    Scaled above = relation.holds(1, 0) ? then : otherwise;
    Scaled rest = level.equals(above) ? above : value.ifBelow(beyond, level, above);
    return level.equals(below) ? rest : value.ifBelow(reaching, below, rest);
  }
}
