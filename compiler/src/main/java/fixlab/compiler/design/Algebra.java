package fixlab.compiler.design;

import fixlab.compiler.design.RealTerm.Product;
import fixlab.compiler.design.RealTerm.Sum;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes and rearranges {@link RealTerm}s. */
final class Algebra {
  private static final int MOST_EXPANDED = 12;

  /** So that x*y and y*x are one term. */
  private static final Comparator<RealTerm> ORDER = Comparator.comparing(RealTerm::toString);

  private Algebra() {}

  static Sum number(double value) {
    return new Sum(List.of(), List.of(), value + 0.0);
  }

  static Sum asSum(RealTerm term) {
    return term instanceof Sum sum ? sum : new Sum(List.of(term), List.of(1.0), 0);
  }

  static Product asProduct(RealTerm term) {
    return term instanceof Product product ? product : new Product(List.of(term), List.of(1));
  }

  /** Returns {@code a + weight * b}. */
  static RealTerm plus(RealTerm a, double weight, RealTerm b) {
    Sum first = asSum(a);
    Sum second = asSum(b);
    Map<RealTerm, Double> weights = new TreeMap<>(ORDER);
    IntStream.range(0, first.operands().size())
        .forEach(i -> weights.put(first.operands().get(i), first.weights().get(i)));
    IntStream.range(0, second.operands().size())
        .forEach(
            i ->
                weights.merge(
                    second.operands().get(i), weight * second.weights().get(i), Double::sum));
    weights.values().removeIf(each -> each == 0);
    Sum sum =
        new Sum(
            List.copyOf(weights.keySet()),
            List.copyOf(weights.values()),
            first.constant() + weight * second.constant() + 0.0);
    return sum.constant() == 0 && sum.weights().equals(List.of(1.0)) ? sum.operands().get(0) : sum;
  }

  static RealTerm scaled(double weight, RealTerm term) {
    return plus(number(0), weight, term);
  }

  /** Returns {@code a * b^power}, with its numbers as one weight outside. */
  static RealTerm times(RealTerm a, RealTerm b, int power) {
    Map<RealTerm, Integer> powers = new TreeMap<>(ORDER);
    double weight = gather(a, 1, powers) * gather(b, power, powers);
    powers.values().removeIf(each -> each == 0);
    Product product = new Product(List.copyOf(powers.keySet()), List.copyOf(powers.values()));
    return scaled(
        weight,
        powers.isEmpty()
            ? number(1)
            : product.powers().equals(List.of(1)) ? product.operands().get(0) : product);
  }

  /** Adds a term's factors to others, and returns its weight. */
  private static double gather(RealTerm term, int power, Map<RealTerm, Integer> powers) {
    Sum sum = asSum(term);
    boolean isMonomial = sum.constant() == 0 && sum.operands().size() == 1;
    if (!term.isNumber()) {
      Product product = asProduct(isMonomial ? sum.operands().get(0) : term);
      IntStream.range(0, product.operands().size())
          .forEach(
              i ->
                  powers.merge(
                      product.operands().get(i), power * product.powers().get(i), Integer::sum));
    }
    return StrictMath.pow(
        term.isNumber() ? sum.constant() : isMonomial ? sum.weights().get(0) : 1, power);
  }

  /** Returns the sum of those of a sum's weighted operands whose places pass a test. */
  static RealTerm some(Sum sum, IntPredicate isTaken) {
    return IntStream.range(0, sum.operands().size())
        .filter(isTaken)
        .mapToObj(i -> scaled(sum.weights().get(i), sum.operands().get(i)))
        .reduce(number(0), (a, b) -> plus(a, 1, b));
  }

  /** Returns the product of those of a product's powers whose places pass a test. */
  static RealTerm some(Product product, IntPredicate isTaken) {
    RealTerm part = number(1);
    for (int i : IntStream.range(0, product.operands().size()).filter(isTaken).toArray()) {
      part = times(part, product.operands().get(i), product.powers().get(i));
    }
    return part;
  }

  /**
   * Returns a sum with the commonest factor taken out, once products of sums are multiplied out:
   * Horner's form, a step at a time.
   */
  static Optional<RealTerm> factored(Sum given) {
    Sum expanded = asSum(expanded(given));
    Sum sum = expanded.operands().size() <= MOST_EXPANDED ? expanded : given;
    Map<RealTerm, Set<Integer>> holders = new TreeMap<>(ORDER);
    for (int i = 0; i < sum.operands().size(); i++) {
      Product product = asProduct(sum.operands().get(i));
      for (int j = 0; j < product.operands().size(); j++) {
        RealTerm factor =
            times(number(1), product.operands().get(j), Integer.signum(product.powers().get(j)));
        holders.computeIfAbsent(factor, any -> new HashSet<>()).add(i);
      }
    }
    return holders.entrySet().stream()
        .filter(each -> each.getValue().size() > 1)
        .max(
            Comparator.comparingLong(
                each ->
                    each.getValue().stream()
                        .filter(i -> sum.operands().get(i) instanceof Product)
                        .count()))
        .map(
            commonest -> {
              RealTerm inner = number(0);
              for (int i : new TreeSet<>(commonest.getValue())) {
                inner =
                    plus(
                        inner,
                        sum.weights().get(i),
                        times(sum.operands().get(i), commonest.getKey(), -1));
              }
              RealTerm rest =
                  plus(
                      number(sum.constant()), 1, some(sum, i -> !commonest.getValue().contains(i)));
              return plus(rest, 1, times(inner, commonest.getKey(), 1));
            })
        .filter(term -> !term.equals(given));
  }

  private static RealTerm expanded(Sum sum) {
    RealTerm all = number(sum.constant());
    for (int i = 0; i < sum.operands().size(); i++) {
      RealTerm term = sum.operands().get(i);
      Product product = asProduct(term);
      int place =
          IntStream.range(0, product.operands().size())
              .filter(j -> product.powers().get(j) == 1 && product.operands().get(j) instanceof Sum)
              .findFirst()
              .orElse(-1);
      if (place >= 0) {
        Sum factor = (Sum) product.operands().get(place);
        RealTerm others = some(product, j -> j != place);
        term = scaled(factor.constant(), others);
        for (int j = 0; j < factor.operands().size(); j++) {
          term = plus(term, factor.weights().get(j), times(factor.operands().get(j), others, 1));
        }
      }
      all = plus(all, sum.weights().get(i), term);
    }
    return all;
  }
}
