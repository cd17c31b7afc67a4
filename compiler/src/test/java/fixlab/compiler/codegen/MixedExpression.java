package fixlab.compiler.codegen;

import fixlab.compiler.codegen.FormatModel.Type;
import fixlab.compiler.codegen.FormatModel.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes random expressions over inputs of any formats, each with its value by the model. */
final class MixedExpression {
  private static final List<String> RELATIONS = List.of("<", "<=", ">", ">=", "==", "!=");

  private final Random random;
  private final FormatModel model;
  private final List<Type> types = new ArrayList<>();
  private final List<Expression> made = new ArrayList<>();
  private boolean wraps;

  record Expression(String text, Type type, Function<BigInteger[], Value> value) {
    Value at(BigInteger[] row) {
      return value.apply(row);
    }
  }

  MixedExpression(Random random, FormatModel model, int inputs) {
    this.random = random;
    this.model = model;
    for (int i = 0; i < inputs; i++) {
      types.add(i > 0 && random.nextInt(3) > 0 ? types.get(random.nextInt(i)) : type());
    }
  }

  List<Type> types() {
    return types;
  }

  static String name(int input) {
    return "x" + (char) ('a' + input);
  }

  Type type() {
    int width = 8 * (1 + random.nextInt(4));
    int fraction =
        switch (random.nextInt(6)) {
          case 0 -> 0;
          case 1 -> width / 2;
          case 2 -> width - random.nextInt(2);
          case 3 -> random.nextInt(-6, width + 7);
          default -> random.nextInt(width);
        };
    return random.nextInt(8) == 0
        ? new Type(true, 16, random.nextBoolean() ? 8 : 12)
        : new Type(random.nextBoolean(), width, fraction);
  }

  BigInteger units(Type type) {
    return type.wrap(
        switch (random.nextInt(6)) {
          case 0 -> type.least().add(BigInteger.valueOf(random.nextInt(-2, 2)));
          case 1 -> BigInteger.valueOf(random.nextInt(-3, 4));
          case 2 ->
              BigInteger.valueOf(random.nextInt(-3, 4))
                  .shiftLeft(random.nextInt(type.width()))
                  .subtract(BigInteger.valueOf(random.nextInt(2)));
          case 3 -> BigInteger.valueOf(random.nextInt() >> random.nextInt(32));
          default -> BigInteger.valueOf(random.nextInt());
        });
  }

  Expression fix(Expression a, Type type) {
    boolean meant = wraps;
    return new Expression(
        "fix(" + a.text() + ", " + type + ")", type, row -> model.fix(a.at(row), type, meant));
  }

  Expression next(int size) {
    if (size == 0) {
      int input = random.nextInt(types.size());
      Type type = types.get(input);
      return !wraps && !made.isEmpty() && random.nextInt(4) == 0
          ? made.get(random.nextInt(made.size()))
          : new Expression(name(input), type, row -> Value.of(row[input], type.fraction(), 0));
    }
    Expression expression;
    if (!wraps && random.nextInt(20) == 0) {
      wraps = true;
      Expression any = next(size);
      Expression inner = any.type().isWide() ? fix(any, type()) : any;
      wraps = false;
      expression = new Expression("wrap(" + inner.text() + ")", inner.type(), inner.value());
    } else {
      expression = random.nextInt(5) < 2 ? unary(next(size - 1)) : binary(size);
    }
    if (!wraps && expression.text().length() < 200) {
      made.add(expression);
    }
    return expression;
  }

  private Expression unary(Expression a) {
    boolean meant = wraps;
    Type type = a.type();
    int count = random.nextInt(type.isWide() ? 12 : type.width());
    Type target = type.isWide() || random.nextBoolean() ? type() : type;
    return switch (random.nextInt(type.isWide() ? 12 : 14)) {
      case 0 -> rounded("(-" + a.text() + ")", type, row -> a.at(row).negate());
      case 1 ->
          rounded(
              call("abs", a), type, row -> a.at(row).sign() < 0 ? a.at(row).negate() : a.at(row));
      case 2 -> rounded(call("floor", a), type, row -> a.at(row).whole(Value::floor));
      case 3 ->
          rounded(call("ceil", a), type, row -> a.at(row).negate().whole(Value::floor).negate());
      case 4 -> rounded(call("round", a), type, row -> a.at(row).whole(Value::halfUp));
      case 5 ->
          rounded(
              "(" + a.text() + " << " + count + ")",
              type.isWide() ? Type.wide(type.fraction() - count) : type,
              row -> a.at(row).shift(count));
      case 6 -> {
        Type shifted = type.isWide() ? Type.wide(type.fraction() + count) : type;
        yield new Expression(
            "(" + a.text() + " >> " + count + ")",
            shifted,
            row -> model.truncating().fix(a.at(row).shift(-count), shifted, meant));
      }
      case 7 -> new Expression(call("wide", a), Type.wide(type.fraction()), a.value());
      case 8 ->
          new Expression(
              "sqrt(" + a.text() + (target.equals(type) ? "" : ", " + target) + ")",
              target,
              row -> model.root(a.at(row), target, meant));
      case 9 -> table(a);
      case 12 ->
          rounded(
              "(~" + a.text() + ")",
              type,
              row -> onBits(a.at(row), a.at(row), type, (x, y) -> x.not()));
      case 13 -> {
        Type same = new Type(random.nextBoolean(), type.width(), random.nextInt(type.width() + 1));
        yield new Expression(
            "reinterpret(" + a.text() + ", " + same + ")",
            same,
            row -> model.fix(a.at(row).shift(type.fraction() - same.fraction()), same, true));
      }
      default -> fix(a, target);
    };
  }

  private Expression table(Expression index) {
    Type type = type();
    List<BigInteger> entries =
        Stream.generate(() -> units(type)).limit(1 + random.nextInt(9)).toList();
    String text =
        entries.stream()
            .map(each -> "fix(" + decimal(each, type.fraction()) + ", " + type + ")")
            .collect(Collectors.joining(", ", "[", "][" + index.text() + "]"));
    return new Expression(
        text,
        type,
        row -> {
          Value place = index.at(row);
          BigInteger inside =
              place.floor().max(BigInteger.ZERO).min(BigInteger.valueOf(entries.size() - 1));
          return Value.of(
              entries.get(inside.intValue()),
              type.fraction(),
              place.flags() | (inside.equals(place.floor()) ? 0 : FormatModel.DOMAIN));
        });
  }

  private Expression binary(int size) {
    boolean meant = wraps;
    int leftSize = random.nextInt(size);
    Expression first = next(leftSize);
    Expression second = random.nextInt(3) == 0 ? number(first.type()) : next(size - 1 - leftSize);
    boolean isNumber = second.text().matches("\\(-?[\\d.]+\\)");
    boolean swaps = random.nextInt(4) == 0;
    Expression a = swaps ? second : first;
    Expression b = swaps ? first : second;
    boolean isOne = !a.type().isWide() && a.type().equals(b.type());
    Type union = isOne ? a.type() : Type.wide(Math.max(a.type().fraction(), b.type().fraction()));
    return switch (random.nextInt(isOne && !isNumber ? 15 : 12)) {
      case 0 -> rounded(infix(a, "+", b), union, row -> a.at(row).plus(b.at(row)));
      case 1 -> rounded(infix(a, "-", b), union, row -> a.at(row).plus(b.at(row).negate()));
      case 2, 3, 4 ->
          rounded(
              infix(a, "*", b),
              isOne ? union : Type.wide(a.type().fraction() + b.type().fraction()),
              row -> a.at(row).times(b.at(row)));
      case 5, 6 -> {
        Type type = isOne && random.nextInt(4) > 0 ? union : type();
        yield new Expression(
            isOne && type.equals(union)
                ? infix(a, "/", b)
                : "div(" + a.text() + ", " + b.text() + ", " + type + ")",
            type,
            row -> model.divide(a.at(row), b.at(row), type, meant));
      }
      case 7 ->
          rounded(infix(a, "%", b), union, row -> FormatModel.remainder(a.at(row), b.at(row)));
      case 8 ->
          rounded(
              "min(" + a.text() + ", " + b.text() + ")",
              union,
              row -> extreme(a.at(row), b.at(row), -1));
      case 9 ->
          rounded(
              "max(" + a.text() + ", " + b.text() + ")",
              union,
              row -> extreme(a.at(row), b.at(row), 1));
      case 12 ->
          rounded(
              infix(a, "&", b), union, row -> onBits(a.at(row), b.at(row), union, BigInteger::and));
      case 13 ->
          rounded(
              infix(a, "|", b), union, row -> onBits(a.at(row), b.at(row), union, BigInteger::or));
      case 14 ->
          rounded(
              "xor(" + a.text() + ", " + b.text() + ")",
              union,
              row -> onBits(a.at(row), b.at(row), union, BigInteger::xor));
      default -> choice(a, b, next(size / 3), next(size / 4));
    };
  }

  private Expression choice(Expression a, Expression b, Expression then, Expression otherwise) {
    int relation = random.nextInt(RELATIONS.size());
    Type type =
        then.type().equals(otherwise.type())
            ? then.type()
            : Type.wide(Math.max(then.type().fraction(), otherwise.type().fraction()));
    return new Expression(
        "("
            + infix(a, RELATIONS.get(relation), b)
            + " ? "
            + then.text()
            + " : "
            + otherwise.text()
            + ")",
        type,
        row -> {
          Value left = a.at(row);
          Value right = b.at(row);
          int order = left.compareTo(right);
          boolean holds =
              List.of(order < 0, order <= 0, order > 0, order >= 0, order == 0, order != 0)
                  .get(relation);
          return (holds ? then : otherwise).at(row).flagged(left.flags() | right.flags());
        });
  }

  /**
   * Returns a number that meets a value of some type; it may not fit that, or may need rounding.
   */
  private Expression number(Type met) {
    int places = Math.max(0, met.fraction()) + (met.fraction() > 0 ? random.nextInt(3) : 0);
    BigInteger units =
        random.nextInt(3) == 0
            ? BigInteger.valueOf(random.nextInt(-12, 300)).shiftLeft(places)
            : random.nextBoolean()
                ? units(new Type(true, met.isWide() ? 12 : met.width() + 1, 0))
                : BigInteger.valueOf(random.nextInt(-2, 12)).shiftLeft(random.nextInt(places + 1));
    Value value =
        Value.of(model.round(Value.of(units, places, 0), met.fraction(), true), met.fraction(), 0);
    return new Expression("(" + decimal(units, places) + ")", met, row -> value);
  }

  private Expression rounded(String text, Type type, Function<BigInteger[], Value> exact) {
    boolean meant = wraps;
    Map<BigInteger[], Value> known = new IdentityHashMap<>();
    return new Expression(
        text,
        type,
        row -> known.computeIfAbsent(row, any -> model.fix(exact.apply(row), type, meant)));
  }

  private static Value extreme(Value a, Value b, int sign) {
    return (a.compareTo(b) * sign > 0 ? a : b).flagged(a.flags() | b.flags());
  }

  private static Value onBits(Value a, Value b, Type type, BinaryOperator<BigInteger> logic) {
    return Value.of(
        type.wrap(logic.apply(a.shift(type.fraction()).floor(), b.shift(type.fraction()).floor())),
        type.fraction(),
        a.flags() | b.flags());
  }

  private static String decimal(BigInteger units, int fraction) {
    return new BigDecimal(units)
        .multiply(new BigDecimal(Math.scalb(1.0, -fraction)))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String call(String name, Expression a) {
    return name + "(" + a.text() + ")";
  }

  private static String infix(Expression a, String operator, Expression b) {
    return "(" + a.text() + " " + operator + " " + b.text() + ")";
  }
}
