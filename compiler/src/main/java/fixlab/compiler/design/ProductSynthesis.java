package fixlab.compiler.design;

import fixlab.compiler.design.Knobs.Question;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a product of powers, with a divide or with a reciprocal that may be fitted. */
record ProductSynthesis(Synthesis synthesis) {
  Scaled of(RealTerm.Product product, Want want) {
    RealTerm one = Algebra.number(1);
    RealTerm top = Algebra.some(product, i -> product.powers().get(i) > 0);
    RealTerm bottom =
        Algebra.times(one, Algebra.some(product, i -> product.powers().get(i) < 0), -1);
    int form = synthesis.ask(Question.FORM, product, bottom.isNumber() ? 3 : 4);
    if (!bottom.isNumber()
        && (top.isNumber()
            ? product.operands().size() == 1 || form > 1
            : (form == 0) == synthesis.fitsNothing())) {
      return quotient(product, top, bottom, want);
    }
    List<RealTerm> factors = factors(product);
    RealTerm first = factors.get(form == 1 ? 1 : 0);
    RealTerm second = factors.get(form == 1 ? 0 : 1);
    return form == 2 || first.equals(second)
        ? synthesis.scaled(product, want, unscaled -> multiplied(product, first, second, unscaled))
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
    Scaled a =
        synthesis.of(
            first,
            Want.free(want.error() / want.scale() / 2 / synthesis.sample().magnitude(second)));
    Want other =
        new Want(
            want.scale(),
            want.error() / 2 / synthesis.sample().magnitude(first),
            want.aligned().stream().map(each -> each - a.places()).findFirst());
    Scaled b =
        first.equals(second)
            ? a
            : synthesis.of(
                second,
                second instanceof RealTerm.Variable && want.scale() == 1
                    ? Want.free(other.error())
                    : other);
    Scaled exact = a.times(b);
    return exact.truncated(
        want.alignedWith(want.aligned().orElse(exact.places()))
            .places(synthesis.sample().range(product)));
  }

  /** The numerator takes the scale, if it is a number. */
  private Scaled quotient(RealTerm product, RealTerm top, RealTerm bottom, Want want) {
    synthesis.note("divide");
    Function<Want, Scaled> divided =
        given -> {
          double error = given.error() / given.scale() / 2;
          double least =
              Math.max(
                  synthesis.sample().range(bottom).getMin(),
                  -synthesis.sample().range(bottom).getMax());
          double leeway =
              synthesis
                  .sample()
                  .leeway(
                      new RealTerm.Product(List.of(top, bottom), List.of(1, -1)), bottom, error);
          Scaled a =
              synthesis.of(
                  top,
                  new Want(
                      given.scale(),
                      given.scale() * error * (least > 0 ? least : leeway),
                      OptionalInt.empty()));
          return Calls.of(
              synthesis.sample().range(product),
              Operation.DIVIDE,
              List.of(a, synthesis.of(bottom, Want.free(leeway))),
              given);
        };
    return top.isNumber() ? divided.apply(want) : synthesis.scaled(product, want, divided);
  }
}
