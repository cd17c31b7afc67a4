package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Meaning;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.word.RealFunction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One row of a graph in {@link Real} numbers. An operation that is not {@code wanted} gets none.
 */
record RealMeaning(Graph graph, Function<String, Real> inputs, Predicate<Node> wanted)
    implements Meaning<Real> {
  @Override
  public Real input(Node.Input node) {
    return inputs.apply(node.name());
  }

  @Override
  public Real constant(Node.Constant node) {
    return Real.of(node.number());
  }

  @Override
  public Real apply(Node.Apply node, Real first, Real last) {
    return wanted.test(node) ? Real.apply(node, first, last) : Real.NONE;
  }

  @Override
  public Real choose(Node.Choice node, Real left, Real right, Real then, Real otherwise) {
    OptionalInt order = left.compare(right);
    return order.isEmpty()
        ? Real.NONE
        : node.relation().holds(order.getAsInt(), 0) ? then : otherwise;
  }

  @Override
  public Real accumulate(Node.Accumulate node, Real value, Optional<Real> sum) {
    Real product = Real.apply(RealFunction.PRODUCT, constant(node.factor()), value);
    return sum.map(before -> Real.apply(RealFunction.SUM, before, product)).orElse(product);
  }

  @Override
  public Real lookUp(Node.Lookup node, Real index) {
    return index
        .floor()
        .toBigDecimal()
        .map(place -> constant(node.at(place.doubleValue())))
        .orElse(Real.NONE);
  }

  @Override
  public Real narrow(Node.Narrow node, Real sum) {
    return sum;
  }

  @Override
  public Real call(Node.Call node, List<Real> arguments) {
    return node.function()
        .twin(node.formats(), graph.typing().arithmetic())
        .map(
            twin ->
                twin.graph()
                    .walk(
                        new RealMeaning(
                            twin.graph(),
                            name -> arguments.get(twin.parameters().indexOf(name)),
                            any -> true))
                    .get(twin.graph().result()))
        .orElse(Real.NONE);
  }
}
