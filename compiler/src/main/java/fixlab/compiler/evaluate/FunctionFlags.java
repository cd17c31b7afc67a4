package fixlab.compiler.evaluate;

import fixlab.compiler.graph.Node;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Word;

/** Tells where a function of the library has no value, or one that does not fit its format. */
final class FunctionFlags {
  private static final long EXACT_IN_A_DOUBLE = 1L << 53;

  private FunctionFlags() {}

  /** Returns the flags of {@link Outcome}, given the units of the operands and of the result. */
  static int of(Node.Apply node, long first, long last, long result) {
    QFormat format = node.format();
    RealFunction function = node.operation().meaning();
    Word a = new Word(node.firstFormat(), first);
    Word b = new Word(node.lastFormat(), last);
    double value = function.apply(a.doubleValue(), b.doubleValue());
    boolean isAtLimit = result == format.least() || result == format.most();
    if (isAtLimit
        && (isLong(a) || isLong(b))
        && node.operation().arity() == 1
        && Double.isFinite(value)) {
      value =
          Real.apply(function, Real.of(a.toBigDecimal()), Real.of(b.toBigDecimal())).doubleValue();
    }
    double units = value / format.lsb();
    return Double.isNaN(value)
        ? Outcome.DOMAIN
        : units < format.least() || units > format.most() ? Outcome.OVERFLOW : 0;
  }

  private static boolean isLong(Word word) {
    return word.units() >= EXACT_IN_A_DOUBLE
        || word.units() <= (word.format().isSigned() ? -EXACT_IN_A_DOUBLE : -1);
  }
}
