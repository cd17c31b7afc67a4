package fixlab.compiler.design;

import fixlab.compiler.graph.Relation;
import fixlab.fixcore.operation.Operation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A part of a real formula, with its numbers folded and its sums and products flattened. */
sealed interface RealTerm {
  List<RealTerm> operands();

  /** Returns the same operation on other operands. */
  RealTerm on(List<RealTerm> others);

  /** Returns its value for some values of the inputs, or NaN. */
  double at(double[] inputs);

  /** Returns the numbers of the inputs that it depends on. */
  default SortedSet<Integer> inputs() {
    SortedSet<Integer> all = new TreeSet<>();
    parts().filter(Variable.class::isInstance).forEach(each -> all.add(((Variable) each).number()));
    return all;
  }

  /**
   * Returns whether it has a choice, a floor or a table, whose steps a fit to some points could
   * miss.
   */
  default boolean jumps() {
    return parts()
        .anyMatch(
            part ->
                part instanceof Choice
                    || (part instanceof Applied call && call.operation() == Operation.FLOOR));
  }

  default boolean isNumber() {
    return this instanceof Sum && operands().isEmpty();
  }

  /** Returns itself and all that it is made of, the larger first. */
  default Stream<RealTerm> parts() {
    return Stream.concat(Stream.of(this), operands().stream().flatMap(RealTerm::parts));
  }

  /** Returns this as a function of one of its parts, unless it depends on more. */
  default Optional<DoubleUnaryOperator> asFunctionOf(RealTerm part) {
    RealTerm function = replacing(part, new Variable(Variable.PART));
    return function.inputs().equals(Set.of(Variable.PART))
        ? Optional.of(replacing(part, new Variable(0))).map(term -> x -> term.at(new double[] {x}))
        : Optional.empty();
  }

  default RealTerm replacing(RealTerm part, RealTerm by) {
    return equals(part)
        ? by
        : on(operands().stream().map(each -> each.replacing(part, by)).toList());
  }

  /** An input. */
  record Variable(int number) implements RealTerm {
    private static final int PART = -1;

    @Override
    public List<RealTerm> operands() {
      return List.of();
    }

    @Override
    public RealTerm on(List<RealTerm> others) {
      return this;
    }

    @Override
    public double at(double[] inputs) {
      return inputs[number];
    }
  }

  /** A constant, and operands times their weights. Without operands it is a number. */
  record Sum(List<RealTerm> operands, List<Double> weights, double constant) implements RealTerm {
    @Override
    public RealTerm on(List<RealTerm> others) {
      return new Sum(others, weights, constant);
    }

    @Override
    public double at(double[] inputs) {
      double sum = constant;
      for (int i = 0; i < operands.size(); i++) {
        sum += weights.get(i) * operands.get(i).at(inputs);
      }
      return sum;
    }
  }

  /** Operands to whole powers. */
  record Product(List<RealTerm> operands, List<Integer> powers) implements RealTerm {
    @Override
    public RealTerm on(List<RealTerm> others) {
      return new Product(others, powers);
    }

    @Override
    public double at(double[] inputs) {
      double product = 1;
      for (int i = 0; i < operands.size(); i++) {
        double value = operands.get(i).at(inputs);
        for (int n = Math.abs(powers.get(i)); n > 0; n--) {
          product = powers.get(i) > 0 ? product * value : product / value;
        }
      }
      return product;
    }
  }

  /** A function of the library, a root, a floor, a magnitude, a least or a greatest. */
  record Applied(Operation operation, List<RealTerm> operands) implements RealTerm {
    @Override
    public RealTerm on(List<RealTerm> others) {
      return new Applied(operation, others);
    }

    @Override
    public double at(double[] inputs) {
      return operation.exact(
          operands.get(0).at(inputs), operands.size() < 2 ? 0 : operands.get(1).at(inputs));
    }
  }

  /** The second operand if the first stands in a relation to zero, and else the third. */
  record Choice(Relation relation, List<RealTerm> operands) implements RealTerm {
    @Override
    public RealTerm on(List<RealTerm> others) {
      return new Choice(relation, others);
    }

    boolean holds(double[] inputs) {
      return relation.holds(operands.get(0).at(inputs), 0);
    }

    @Override
    public double at(double[] inputs) {
      return operands.get(holds(inputs) ? 1 : 2).at(inputs);
    }
  }

  /** The entry at its operand, which is whole, or at the nearest end. */
  record Entry(List<Double> entries, List<RealTerm> operands) implements RealTerm {
    @Override
    public RealTerm on(List<RealTerm> others) {
      return new Entry(entries, others);
    }

    @Override
    public double at(double[] inputs) {
      return entries.get(
          (int) Math.max(0, Math.min(entries.size() - 1, operands.get(0).at(inputs))));
    }
  }
}
