package fixlab.compiler.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Meaning;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Relation;
import fixlab.fixcore.operation.Operation;
import java.util.List;
import java.util.Optional;

/** Turns the graph of a real formula into a {@link RealTerm}. */
record TermMeaning(List<String> names) implements Meaning<RealTerm> {
  private static final int MOST_WHOLE_POWER = 8;

  @Override
  public RealTerm input(Node.Input node) {
    return new RealTerm.Variable(names.indexOf(node.name()));
  }

  @Override
  public RealTerm constant(Node.Constant node) {
    return Algebra.number(node.exact());
  }

  @Override
  public RealTerm apply(Node.Apply node, RealTerm a, RealTerm b) {
    double number = b.isNumber() ? Algebra.asSum(b).constant() : Double.NaN;
    return switch (node.operation().meaning()) {
      case SUM -> Algebra.plus(a, 1, b);
      case DIFFERENCE -> Algebra.plus(a, -1, b);
      case PRODUCT, SQUARED -> Algebra.times(a, b, 1);
      case QUOTIENT -> Algebra.times(a, b, -1);
      case RECIPROCAL -> Algebra.times(Algebra.number(1), a, -1);
      case SAME -> a;
      case OPPOSITE -> Algebra.scaled(-1, a);
      case DOUBLED, HALVED -> Algebra.scaled(node.exact(1, number), a);
      case ROOT -> applied(Operation.SQRT, a);
      case WHOLE_ABOVE -> ceiling(a);
      case WHOLE_NEAREST -> applied(Operation.FLOOR, Algebra.plus(a, 1, Algebra.number(0.5)));
      case REMAINDER ->
          Algebra.plus(a, -1, Algebra.times(truncated(Algebra.times(a, b, -1)), b, 1));
      case SINE_OF_DEGREES -> applied(Operation.SIN, Algebra.scaled(Math.PI / 180, a));
      case COSINE_OF_DEGREES -> applied(Operation.COS, Algebra.scaled(Math.PI / 180, a));
      case POWER ->
          number % 1 == 0 && Math.abs(number) <= MOST_WHOLE_POWER
              ? Algebra.times(Algebra.number(1), a, (int) number)
              : applied(Operation.POW, a, b);
      default ->
          node.operands().size() == 1
              ? applied(node.operation(), a)
              : applied(node.operation(), a, b);
    };
  }

  private static RealTerm ceiling(RealTerm a) {
    return Algebra.scaled(-1, applied(Operation.FLOOR, Algebra.scaled(-1, a)));
  }

  private static RealTerm truncated(RealTerm a) {
    return folded(
        new RealTerm.Choice(Relation.LESS, List.of(a, ceiling(a), applied(Operation.FLOOR, a))));
  }

  private static RealTerm applied(Operation operation, RealTerm... operands) {
    return folded(new RealTerm.Applied(operation, List.of(operands)));
  }

  private static RealTerm folded(RealTerm term) {
    return term.inputs().isEmpty() ? Algebra.number(term.at(new double[0])) : term;
  }

  @Override
  public RealTerm choose(
      Node.Choice node, RealTerm left, RealTerm right, RealTerm then, RealTerm otherwise) {
    return folded(
        new RealTerm.Choice(
            node.relation(), List.of(Algebra.plus(left, -1, right), then, otherwise)));
  }

  @Override
  public RealTerm lookUp(Node.Lookup node, RealTerm index) {
    return folded(
        new RealTerm.Entry(
            node.entries().stream().map(Node.Constant::exact).toList(),
            List.of(applied(Operation.FLOOR, index))));
  }

  @Override
  public RealTerm accumulate(Node.Accumulate node, RealTerm value, Optional<RealTerm> sum) {
    return Algebra.plus(sum.orElse(Algebra.number(0)), node.factor().exact(), value);
  }

  @Override
  public RealTerm narrow(Node.Narrow node, RealTerm sum) {
    return sum;
  }

  @Override
  public RealTerm call(Node.Call node, List<RealTerm> arguments) {
    throw new BadInputException(
        node.function().name() + " is AVR code; a formula to design is mathematics alone");
  }
}
