package fixlab.compiler.codegen;

import fixlab.compiler.codegen.Contract.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Seeded expressions, each with its value by the contract. Reused parts crowd the registers. */
final class RandomExpression {
  private static final String[] RELATIONS = {"<", "<=", ">", ">=", "==", "!="};
  private static final int[] CORNERS = {0, 1, -1, 32767, -32768, 128, 256, -256, 768, 2048, 4096};

  private final Random random;
  private final Contract contract;
  private final int inputs;
  private final List<Expression> made = new ArrayList<>();

  record Expression(String text, Function<int[], Value> value) {}

  RandomExpression(Random random, Contract contract, int inputs) {
    this.random = random;
    this.contract = contract;
    this.inputs = inputs;
  }

  static String name(int input) {
    return "v" + (100 + input);
  }

  int bits() {
    return random.nextInt(4) == 0
        ? CORNERS[random.nextInt(CORNERS.length)]
        : (short) random.nextInt() >> random.nextInt(8);
  }

  Expression next(int size) {
    if (size <= 0) {
      return leaf();
    }
    int left = random.nextInt(size);
    Expression expression =
        switch (random.nextInt(10)) {
          case 0 -> function(pick("abs", "floor", "sqrt", "negate"), next(size - 1));
          case 1 -> shift(pick("<<", ">>"), next(size - 1), random.nextInt(16));
          case 2, 3 -> choice(size - 1);
          default ->
              binary(
                  pick("+", "+", "-", "-", "*", "*", "/", "min", "max"),
                  next(left),
                  next(size - 1 - left));
        };
    if (expression.text().length() < 80) {
      made.add(expression);
    }
    return expression;
  }

  private Expression leaf() {
    int kind = random.nextInt(4);
    if (kind == 0) {
      int bits = bits();
      return new Expression(contract.decimal(bits), row -> Value.of(bits));
    }
    if (kind == 1 && !made.isEmpty()) {
      return made.get(random.nextInt(made.size()));
    }
    int input = random.nextInt(inputs);
    return new Expression(name(input), row -> Value.of(row[input]));
  }

  private Expression function(String name, Expression x) {
    return apply(name, name.replace("negate", "-") + "(" + x.text() + ")", x, x);
  }

  private Expression shift(String operator, Expression x, int count) {
    return binary(operator, x, new Expression("" + count, row -> Value.of(count)));
  }

  private Expression binary(String operator, Expression a, Expression b) {
    String text =
        operator.startsWith("m")
            ? operator + "(" + a.text() + ", " + b.text() + ")"
            : "(" + a.text() + " " + operator + " " + b.text() + ")";
    return apply(operator, text, a, b);
  }

  private Expression apply(String operation, String text, Expression a, Expression b) {
    return new Expression(
        text,
        row -> {
          Value first = a.value().apply(row);
          Value second = a == b ? first : b.value().apply(row);
          return contract.apply(operation, first.bits(), second.bits()).after(first).after(second);
        });
  }

  private Expression choice(int size) {
    Expression test = condition(size / 4);
    Expression then = next(random.nextBoolean() ? size / 2 : 0);
    Expression otherwise = next(random.nextInt(4) > 0 ? size / 2 : 0);
    return select(
        "(" + test.text() + " ? " + then.text() + " : " + otherwise.text() + ")",
        test,
        then,
        otherwise);
  }

  private Expression condition(int size) {
    Expression first = comparison(size);
    if (random.nextInt(4) > 0) {
      return first;
    }
    Expression second = comparison(0);
    return random.nextBoolean()
        ? select(first.text() + " && " + second.text(), first, second, first)
        : select(first.text() + " || " + second.text(), first, first, second);
  }

  private Expression comparison(int size) {
    Expression a = next(size);
    Expression b = next(random.nextInt(2));
    String relation = pick(RELATIONS);
    return new Expression(
        a.text() + " " + relation + " " + b.text(),
        row -> {
          Value left = a.value().apply(row);
          Value right = b.value().apply(row);
          int order = Long.compare(left.bits(), right.bits());
          boolean holds =
              relation.equals("!=")
                  ? order != 0
                  : relation.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
          return Value.of(holds ? 1 : 0).after(left).after(right);
        });
  }

  private static Expression select(
      String text, Expression test, Expression then, Expression otherwise) {
    return new Expression(
        text,
        row -> {
          Value tested = test.value().apply(row);
          return (tested.bits() != 0 ? then : otherwise).value().apply(row).after(tested);
        });
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
