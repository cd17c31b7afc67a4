package fixlab.compiler.codegen;

import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.TreeSet;

/**
 * The contract's arithmetic, written straight from its definitions. It shares no code with fixlab.
 */
record Contract(Arithmetic arithmetic) {
  record Value(long bits, Set<String> flags) {
    static Value of(long bits) {
      return new Value(bits, Set.of());
    }

    Value after(Value other) {
      Set<String> both = new TreeSet<>(flags);
      both.addAll(other.flags);
      return new Value(bits, both);
    }
  }

  long one() {
    return 1L << arithmetic.format().fractionBits();
  }

  String decimal(long bits) {
    return BigDecimal.valueOf(bits).divide(BigDecimal.valueOf(one())).toPlainString();
  }

  Value apply(String operation, long a, long b) {
    boolean nearest = arithmetic.mode().rounding() != Rounding.TRUNCATE;
    long one = one();
    if (operation.equals("/") && b == 0) {
      return new Value(a == 0 ? 0 : a > 0 ? 32767 : -32768, Set.of("div0"));
    }
    if (operation.equals("sqrt") && a < 0) {
      return new Value(0, Set.of("domain"));
    }
    return fit(
        switch (operation) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> nearest ? nearest(a * b, one) : Math.floorDiv(a * b, one);
          case "/" -> nearest ? nearest(a * one, b) : a * one / b;
          case "<<" -> a << b;
          case ">>" -> a >> b;
          case "min" -> Math.min(a, b);
          case "max" -> Math.max(a, b);
          case "negate" -> -a;
          case "abs" -> Math.abs(a);
          case "floor" -> Math.floorDiv(a, one) * one;
          case "sqrt" -> nearest ? (root(4 * a * one) + 1) / 2 : root(a * one);
          default -> throw new IllegalArgumentException(operation);
        });
  }

  private long nearest(long numerator, long denominator) {
    long up = Math.floorDiv(2 * numerator + denominator, 2 * denominator);
    boolean isTie = (2 * numerator + denominator) % (2 * denominator) == 0;
    return isTie && arithmetic.mode().rounding() == Rounding.EVEN ? up & ~1L : up;
  }

  private static long root(long square) {
    return BigInteger.valueOf(square).sqrt().longValue();
  }

  private Value fit(long bits) {
    if (bits == (short) bits) {
      return Value.of(bits);
    }
    boolean wraps = arithmetic.mode().overflow() == Overflow.WRAP;
    return new Value(wraps ? (short) bits : bits > 0 ? 32767 : -32768, Set.of("overflow"));
  }
}
