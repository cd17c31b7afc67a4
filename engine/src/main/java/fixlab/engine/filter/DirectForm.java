package fixlab.engine.filter;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Term;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes sections in direct form I. Each signal has one delay line, so a section's past outputs are
 * the next one's past inputs. The signals are x, then w1, w2 and so on, and last y.
 */
final class DirectForm {
  static final String INPUT = "x";

  private final Arithmetic arithmetic;
  private final Arithmetic coefficients;
  private final boolean wide;
  private final GraphBuilder graph;

  /** A coefficient times a value, which is added or subtracted. */
  private record Product(double factor, Term.Value value, boolean subtracted) {}

  DirectForm(Arithmetic arithmetic, Arithmetic coefficients, boolean wide) {
    this.coefficients = coefficients;
    this.arithmetic = arithmetic;
    this.wide = wide;
    this.graph = new GraphBuilder(arithmetic);
  }

  /** Returns the step function of a cascade. */
  Graph cascade(List<FilterSection> sections) {
    Map<String, Node.Constant> initial = new LinkedHashMap<>();
    Map<String, Term> next = new HashMap<>();
    Term.Value now = graph.input(INPUT);
    for (int stage = 0; stage <= sections.size(); stage++) {
      String signal = signal(stage, sections);
      int length = stage == sections.size() ? 0 : order(sections.get(stage).b());
      if (stage > 0) {
        FilterSection section = sections.get(stage - 1);
        length = Math.max(length, order(section.a()));
        now = sum(forward(section, now, signal(stage - 1, sections)), feedback(section, signal));
      }
      for (int delay = 1; delay <= length; delay++) {
        initial.put(signal + delay, new Node.Constant(arithmetic.format(), 0, 0));
        next.put(signal + delay, delay == 1 ? now : graph.input(signal + (delay - 1)));
      }
    }
    return graph.build(now, initial, next);
  }

  /** Returns a section's output, as an expression in y1 and y2, once its input is all zeros. */
  Graph withoutInput(FilterSection section) {
    return graph.build(sum(List.of(), feedback(section, "y")));
  }

  private static String signal(int stage, List<FilterSection> sections) {
    if (stage == 0) {
      return INPUT;
    }
    return stage == sections.size() ? "y" : "w" + stage + "_";
  }

  private static int order(List<Double> coefficients) {
    return IntStream.range(0, coefficients.size())
        .filter(i -> coefficients.get(i) != 0)
        .max()
        .orElse(0);
  }

  private List<Product> forward(FilterSection section, Term.Value now, String signal) {
    return IntStream.range(0, section.b().size())
        .filter(i -> section.b().get(i) != 0)
        .mapToObj(
            i -> new Product(section.b().get(i), i == 0 ? now : graph.input(signal + i), false))
        .toList();
  }

  private List<Product> feedback(FilterSection section, String signal) {
    return IntStream.range(1, section.a().size())
        .filter(i -> section.a().get(i) != 0)
        .mapToObj(i -> new Product(section.a().get(i), graph.input(signal + i), true))
        .toList();
  }

  private Term.Value sum(List<Product> forward, List<Product> feedback) {
    List<Product> products = Stream.concat(forward.stream(), feedback.stream()).toList();
    boolean hasRoutine =
        coefficients.equals(arithmetic) && Operation.MULTIPLY.hasRoutine(arithmetic);
    if (wide && hasRoutine && !products.isEmpty()) {
      return graph.dot(
          products.stream().map(this::signedFactor).toList(),
          products.stream().map(Product::value).toList());
    }
    if (!wide && !arithmetic.format().isSigned()) {
      // No product and no part of the sum may be negative.
      products =
          products.stream()
              .map(
                  each ->
                      new Product(
                          Math.abs(each.factor()),
                          each.value(),
                          each.subtracted() ^ (each.factor() < 0)))
              .sorted(Comparator.comparing(Product::subtracted))
              .toList();
    }
    boolean startsAtZero = products.isEmpty() || products.get(0).subtracted();
    Term.Value sum =
        startsAtZero ? graph.constant(arithmetic.format().word(0)) : term(products.get(0));
    for (Product product : products.subList(startsAtZero ? 0 : 1, products.size())) {
      sum =
          graph.apply(
              product.subtracted() ? Operation.SUBTRACT : Operation.ADD,
              List.of(sum, term(product)));
    }
    return graph.fix(sum, arithmetic.format());
  }

  /**
   * Returns a product, which is exact in a wide sum and otherwise rounded to the samples' format.
   */
  private Term.Value term(Product product) {
    Term.Value factor =
        graph.fix(new Term.Decimal(new BigDecimal(product.factor())), coefficients.format());
    Term.Value exact =
        graph.apply(
            Operation.MULTIPLY,
            List.of(
                wide || !coefficients.equals(arithmetic)
                    ? graph.apply(Operation.WIDE, List.of(factor))
                    : factor,
                product.value()));
    return wide ? exact : graph.fix(exact, arithmetic.format());
  }

  /** The sign comes after the rounding, so that both forms have the same coefficients. */
  private Node.Constant signedFactor(Product product) {
    Node.Constant factor =
        new Node.Constant(
            arithmetic.format(), arithmetic.toBits(product.factor()), product.factor());
    return product.subtracted()
        ? new Node.Constant(factor.format(), -factor.bits(), -factor.exact())
        : factor;
  }
}
