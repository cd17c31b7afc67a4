package fixlab.compiler.graph;

import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One value of an expression. It names its operands by their indices, which are below its own. */
public sealed interface Node {
  /** Returns the format of this value. */
  Format format();

  default List<Integer> operands() {
    return List.of();
  }

  /** Returns this node with its operands' indices replaced. */
  default Node renumbered(IntUnaryOperator index) {
    return this;
  }

  /** A value that differs from row to row. */
  record Input(Format format, String name) implements Node {}

  /** A number: its bits, and its value as the user gave it. A shift count is both. */
  record Constant(Format format, int bits, BigDecimal number) implements Node {
    /** Makes 0.50 and 0.5 one node. */
    public Constant {
      number = number.stripTrailingZeros();
    }

    public Constant(Format format, int bits, double number) {
      this(format, bits, Decimals.meant(number));
    }

    /** Returns the double nearest to its value as given. */
    public double exact() {
      return number.doubleValue();
    }
  }

  /** An operation on one or two values. */
  record Apply(Operation operation, Format operandFormat, List<Integer> operands) implements Node {
    @Override
    public Format format() {
      return operation.resultFormat(operandFormat);
    }

    public int first() {
      return operands.get(0);
    }

    /** Returns the second operand, or the first if it is the only one. */
    public int last() {
      return operands.get(operands.size() - 1);
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Apply(operation, operandFormat, operands.stream().map(index::applyAsInt).toList());
    }
  }

  /** A call of one of the user's functions, whose arguments and result have one format. */
  record Call(UserRoutine function, Format format, List<Integer> operands) implements Node {
    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Call(function, format, operands.stream().map(index::applyAsInt).toList());
    }
  }

  /**
   * One more product in a sum of 32 bits, which has twice the format's fraction bits.
   *
   * @param operands the value to multiply and then, unless this is the first product, the sum so
   *     far
   */
  record Accumulate(Constant factor, List<Integer> operands) implements Node {
    @Override
    public Format format() {
      return factor.format();
    }

    public int value() {
      return operands.get(0);
    }

    public boolean isFirst() {
      return operands.size() == 1;
    }

    public int sum() {
      return operands.get(1);
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Accumulate(factor, operands.stream().map(index::applyAsInt).toList());
    }
  }

  /** Such a sum, rounded to the format. */
  record Narrow(Format format, int sum) implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(sum);
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Narrow(format, index.applyAsInt(sum));
    }
  }

  /** {@code left relation right ? then : otherwise}. */
  record Choice(Format format, Relation relation, int left, int right, int then, int otherwise)
      implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(left, right, then, otherwise);
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Choice(
          format,
          relation,
          index.applyAsInt(left),
          index.applyAsInt(right),
          index.applyAsInt(then),
          index.applyAsInt(otherwise));
    }
  }
}
