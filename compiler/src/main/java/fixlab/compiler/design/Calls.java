package fixlab.compiler.design;

import fixlab.compiler.function.FunctionLibrary;
import fixlab.compiler.graph.Decimals;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Word;
import fixlab.fixcore.word.WordMaths;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The operations that a design leaves to the expression's own: quotients, roots and the library's
 * functions.
 */
final class Calls {
  private Calls() {}

  /**
   * Returns the narrowest format for a value.
   *
   * @throws ArithmeticException if there is none
   */
  static QFormat format(Bounds bounds, int places) {
    try {
      return QFormat.of(bounds.isSigned(), Byte.SIZE * bounds.bytes() - places, places);
    } catch (IllegalArgumentException e) {
      throw new ArithmeticException(e.getMessage());
    }
  }

  /** Returns an operation's result in the format of these bounds and places. */
  static Scaled of(Operation operation, List<Scaled> operands, Bounds bounds, int places) {
    QFormat result = format(bounds, places);
    boolean isFunction = operation.meaning().isApproximated();
    List<QFormat> formats =
        operands.stream()
            .map(
                each ->
                    each.isConstant() && isFunction
                        ? Word.wide(each.units(), each.places()).format()
                        : format(each.bounds(), each.places()))
            .toList();
    QFormat first = formats.get(0);
    QFormat last = formats.get(formats.size() - 1);
    BinaryOperator<long[]> twin;
    Cost cost;
    if (isFunction) {
      Algorithm algorithm = FunctionLibrary.of(operation, formats, result);
      twin = (a, b) -> algorithm.columns(a.length).apply(new long[][] {a, b});
      cost = Cost.of(algorithm);
    } else {
      WordMaths maths =
          new WordMaths(operation.meaning(), first, last, result, Rounder.DOWN, false);
      twin =
          (a, b) ->
              IntStream.range(0, a.length)
                  .mapToLong(i -> maths.fit(maths.rounded(a[i], b[i])))
                  .toArray();
      cost = cost(operation, operands, result);
    }
    return Scaled.of(new Scaled.Call(operation, formats, result, twin, cost), operands)
        .within(bounds);
  }

  /** A root and a quotient are found bit by bit, but that by a constant is a multiply. */
  private static Cost cost(Operation operation, List<Scaled> operands, QFormat result) {
    Scaled top = operands.get(0);
    Scaled bottom = operands.get(operands.size() - 1);
    if (operation == Operation.SQRT) {
      return new Cost(result.width() * (8 + 3 * result.bytes()), 110 * result.bytes());
    }
    int bytes =
        top.bounds()
            .shift(Math.max(0, result.fractionBits() + bottom.places() - top.places()))
            .bytes();
    int length = bottom.bounds().bytes();
    return bottom.isConstant()
        ? Cost.code(4 * bytes * (bytes + 1))
        : new Cost(20 + Byte.SIZE * bytes * (6 + 2 * length), 40 + 90 * length);
  }

  /** Returns a number as a function takes it beside another operand. */
  static Scaled precise(double number) {
    Word word = GraphBuilder.precise(Decimals.meant(number));
    return Scaled.constant(word.bigUnits(), word.format().fractionBits());
  }

  /** Returns an operation whose results have a range, in the format that is wanted. */
  static Scaled of(
      DoubleSummaryStatistics range, Operation operation, List<Scaled> operands, Want want) {

    int places = want.places(range);
    double least = want.scale() * range.getMin() - (range.getMin() < 0 ? want.error() : 0);
    Bounds bounds =
        Scaled.nearest(least, places)
            .bounds()
            .union(Scaled.nearest(want.scale() * range.getMax() + want.error(), places).bounds());
    return of(operation, operands, bounds.union(Bounds.ZERO), places);
  }
}
