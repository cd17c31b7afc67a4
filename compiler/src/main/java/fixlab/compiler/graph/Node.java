package fixlab.compiler.graph;

import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import fixlab.fixcore.word.WordMaths;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** One value of an expression. It names its operands by their indices, which are below its own. */
public sealed interface Node {
  /** Returns the format of this value. */
  QFormat format();

  default List<Integer> operands() {
    return List.of();
  }

  /** Returns whether it applies a function of the library, which is only within 1 LSB. */
  default boolean isFunction() {
    return this instanceof Apply apply && apply.operation().meaning().isApproximated();
  }

  /** Returns this node with its operands' indices replaced. */
  default Node renumbered(IntUnaryOperator index) {
    return this;
  }

  /** A value that differs from row to row. */
  record Input(QFormat format, String name) implements Node {}

  /** A number: its LSBs, and its value as the user gave it. A shift count is both. */
  record Constant(QFormat format, long units, BigDecimal number) implements Node {
    /** Makes 0.50 and 0.5 one node. */
    public Constant {
      number = number.stripTrailingZeros();
    }

    public Constant(QFormat format, long units, double number) {
      this(format, units, Decimals.meant(number));
    }

    public Constant(Word word, BigDecimal number) {
      this(word.format(), word.units(), number);
    }

    public Word word() {
      return new Word(format, units);
    }

    /** Returns its units as an {@code int} holds them. */
    public int bits() {
      return format.toBits(units);
    }

    /** Returns the double nearest to its value as given. */
    public double exact() {
      return number.doubleValue();
    }
  }

  /**
   * An operation on one or two values.
   *
   * @param wraps whether an overflow is meant, so wraps in every mode and in real numbers too
   */
  record Apply(
      Operation operation,
      QFormat firstFormat,
      QFormat lastFormat,
      QFormat format,
      List<Integer> operands,
      boolean wraps)
      implements Node {
    /** Returns the arithmetic of its result, in a graph of this mode. */
    public Arithmetic arithmetic(Mode mode) {
      return new Arithmetic(format, wraps ? mode.with(Overflow.WRAP) : mode);
    }

    /** Returns the arithmetic of the hand-written routine that computes it, if one does. */
    public Optional<Arithmetic> routine(Mode mode) {
      return Optional.of(arithmetic(mode).with(firstFormat))
          .filter(operation::hasRoutine)
          .filter(any -> operation.hasPlainOperand() || firstFormat.equals(lastFormat))
          .filter(any -> format.equals(operation.resultFormat(firstFormat)));
    }

    /** Returns its twin on {@code int}s, if it has one. */
    public Optional<JavaTwin> twin(Mode mode) {
      boolean isOneFormat = format.equals(firstFormat) && format.equals(lastFormat);
      return routine(mode)
          .map(operation::twin)
          .or(() -> isOneFormat ? operation.quickTwin(arithmetic(mode)) : Optional.empty());
    }

    /** Returns the Java twin of the code that is generated for it. */
    public WordMaths maths(Mode mode) {
      Arithmetic result = arithmetic(mode);
      return new WordMaths(
          operation.meaning(),
          firstFormat,
          lastFormat,
          format,
          result.rounder(),
          result.saturates());
    }

    /** Returns its real result, or NaN if there is none. */
    public double exact(double a, double b) {
      double lsb = format.lsb();
      double value =
          operation.meaning().isOnBits()
              ? operation.exact(a / lsb, b / lsb) * lsb
              : operation.exact(a, b);
      if (!wraps) {
        return value;
      }
      double span = Math.scalb(1.0, format.integerBits());
      return value - span * Math.floor(value / span + (format.isSigned() ? 0.5 : 0));
    }

    Apply wrapping() {
      return new Apply(operation, firstFormat, lastFormat, format, operands, !format.isWide());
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
      return new Apply(
          operation,
          firstFormat,
          lastFormat,
          format,
          operands.stream().map(index::applyAsInt).toList(),
          wraps);
    }
  }

  /** A call of one of the user's functions, whose arguments and result have one format. */
  record Call(UserRoutine function, List<QFormat> formats, List<Integer> operands) implements Node {
    /** Returns the last of the formats; the others are the operands'. */
    @Override
    public QFormat format() {
      return formats.get(operands.size());
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Call(function, formats, operands.stream().map(index::applyAsInt).toList());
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
    public QFormat format() {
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
  record Narrow(QFormat format, int sum) implements Node {
    @Override
    public List<Integer> operands() {
      return List.of(sum);
    }

    @Override
    public Node renumbered(IntUnaryOperator index) {
      return new Narrow(format, index.applyAsInt(sum));
    }
  }

  /** The entry of a table in flash at the floor of an index, or at the nearest end. */
  record Lookup(List<Constant> entries, QFormat indexFormat, int index) implements Node {
    @Override
    public QFormat format() {
      return entries.get(0).format();
    }

    public List<Long> units() {
      return entries.stream().map(Constant::units).toList();
    }

    /** Returns the least and the most of the entries' units. */
    public Bounds bounds() {
      Comparator<Long> order = format().isSigned() ? Long::compare : Long::compareUnsigned;
      List<Long> units = units();
      return new Bounds(
          new Word(format(), Collections.min(units, order)).bigUnits(),
          new Word(format(), Collections.max(units, order)).bigUnits());
    }

    public Constant at(double place) {
      return entries.get((int) Math.max(0, Math.min(entries.size() - 1, place)));
    }

    @Override
    public List<Integer> operands() {
      return List.of(index);
    }

    @Override
    public Node renumbered(IntUnaryOperator renumbering) {
      return new Lookup(entries, indexFormat, renumbering.applyAsInt(index));
    }
  }

  /** {@code left relation right ? then : otherwise}. */
  record Choice(QFormat format, Relation relation, int left, int right, int then, int otherwise)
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
