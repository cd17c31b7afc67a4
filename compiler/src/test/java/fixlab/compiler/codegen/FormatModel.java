package fixlab.compiler.codegen;

import java.math.BigInteger;
import java.util.function.Function;

/** The rules of docs/formats.md on fractions of BigIntegers. It shares no code with fixlab. */
record FormatModel(String rounding, boolean saturates) {
  static final int OVERFLOW = 1;
  static final int DIV0 = 2;
  static final int DOMAIN = 4;

  /** A width of 0 is wide. */
  record Type(boolean signed, int width, int fraction) {
    static Type wide(int fraction) {
      return new Type(true, 0, fraction);
    }

    boolean isWide() {
      return width == 0;
    }

    BigInteger least() {
      return signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
    }

    BigInteger most() {
      return least().add(BigInteger.ONE.shiftLeft(width)).subtract(BigInteger.ONE);
    }

    BigInteger wrap(BigInteger units) {
      return units.subtract(least()).mod(BigInteger.ONE.shiftLeft(width)).add(least());
    }

    @Override
    public String toString() {
      return (signed ? "" : "u") + (width - fraction) + ":" + fraction;
    }
  }

  /** A fraction whose bottom is positive, and the flags raised on the way to it. */
  record Value(BigInteger top, BigInteger bottom, int flags) {
    static Value of(BigInteger units, int fraction, int flags) {
      return new Value(units, BigInteger.ONE, flags).shift(-fraction);
    }

    Value shift(int count) {
      return new Value(
          top.shiftLeft(Math.max(0, count)), bottom.shiftLeft(Math.max(0, -count)), flags);
    }

    Value plus(Value other) {
      return new Value(
          top.multiply(other.bottom).add(other.top.multiply(bottom)),
          bottom.multiply(other.bottom),
          flags | other.flags);
    }

    Value negate() {
      return new Value(top.negate(), bottom, flags);
    }

    Value times(Value other) {
      return new Value(top.multiply(other.top), bottom.multiply(other.bottom), flags | other.flags);
    }

    Value over(Value other) {
      return times(
          new Value(
              other.bottom.multiply(BigInteger.valueOf(other.sign())),
              other.top.abs(),
              other.flags));
    }

    int sign() {
      return top.signum();
    }

    int compareTo(Value other) {
      return plus(other.negate()).sign();
    }

    Value flagged(int more) {
      return new Value(top, bottom, flags | more);
    }

    BigInteger floor() {
      return top.subtract(top.mod(bottom)).divide(bottom);
    }

    BigInteger halfUp() {
      return plus(of(BigInteger.ONE, 1, 0)).floor();
    }

    BigInteger truncated() {
      return top.divide(bottom);
    }

    Value whole(Function<Value, BigInteger> rule) {
      return of(rule.apply(this), 0, flags);
    }
  }

  FormatModel truncating() {
    return new FormatModel("truncate", saturates);
  }

  BigInteger round(Value value, int fraction, boolean towardZero) {
    Value scaled = value.shift(fraction);
    if (rounding.equals("truncate")) {
      return towardZero ? scaled.truncated() : scaled.floor();
    }
    BigInteger up = scaled.halfUp();
    boolean isTie =
        Value.of(up, 0, 0).plus(scaled.negate()).compareTo(Value.of(BigInteger.ONE, 1, 0)) == 0;
    return rounding.equals("even") && isTie && up.testBit(0) ? up.subtract(BigInteger.ONE) : up;
  }

  Value fit(BigInteger units, Type type, int flags, boolean wraps) {
    if (type.isWide() || type.wrap(units).equals(units)) {
      return Value.of(units, type.fraction(), flags);
    }
    BigInteger fitted =
        saturates && !wraps ? units.max(type.least()).min(type.most()) : type.wrap(units);
    return Value.of(fitted, type.fraction(), flags | (wraps ? 0 : OVERFLOW));
  }

  Value fix(Value value, Type type, boolean wraps) {
    return fit(round(value, type.fraction(), false), type, value.flags(), wraps);
  }

  Value divide(Value a, Value b, Type type, boolean wraps) {
    if (b.sign() == 0) {
      return Value.of(
          a.sign() == 0 ? BigInteger.ZERO : a.sign() < 0 ? type.least() : type.most(),
          type.fraction(),
          a.flags() | b.flags() | DIV0);
    }
    return fit(round(a.over(b), type.fraction(), true), type, a.flags() | b.flags(), wraps);
  }

  Value root(Value a, Type type, boolean wraps) {
    if (a.sign() < 0) {
      return Value.of(BigInteger.ZERO, 0, a.flags() | DOMAIN);
    }
    // In halves of an LSB, a root is a whole number or lies between two, which a further half
    // stands for.
    Value square = a.shift(2 * type.fraction() + 2);
    BigInteger halves = square.floor().sqrt();
    boolean isExact = Value.of(halves.pow(2), 0, 0).compareTo(square) == 0;
    return fix(
        Value.of(
            halves.shiftLeft(1).add(BigInteger.valueOf(isExact ? 0 : 1)),
            type.fraction() + 2,
            a.flags()),
        type,
        wraps);
  }

  static Value remainder(Value a, Value b) {
    return b.sign() == 0
        ? a.flagged(b.flags() | DIV0)
        : a.plus(a.over(b).whole(Value::truncated).times(b).negate());
  }
}
