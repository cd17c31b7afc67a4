package fixlab.compiler.design;

import fixlab.compiler.graph.Decimals;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.parse.Parser;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Widening;
import fixlab.fixcore.word.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Writes an algorithm as expression text that means the same under any {@code --format}. It follows
 * the formats that the parser will find, and names one only where it must. What has no such text is
 * an {@link ArithmeticException}.
 */
final class ExpressionWriter {
  /** A longer table is written as raw bits, which are shorter. */
  private static final int MOST_DECIMAL_ENTRIES = 300;

  private static final int CHOICE = 0;
  private static final int SHIFT = 1;
  private static final int SUM = 2;
  private static final int PRODUCT = 3;
  private static final int ATOM = 4;

  private final Algorithm algorithm;
  private final Problem problem;
  private final boolean pads;
  private final Map<Scaled, Integer> uses = new HashMap<>();
  private final Map<Scaled, Text> texts = new HashMap<>();

  private record Text(String text, int precedence, QFormat format) {
    Text {
      if (text.length() > Parser.MAX_LENGTH) {
        throw new ArithmeticException("too long");
      }
    }

    String bound(int least) {
      return precedence < least ? "(" + text + ")" : text;
    }

    Text wide() {
      return format.isWide() ? this : new Text("wide(" + text + ")", ATOM, format.widened());
    }

    Text in(QFormat other) {
      return format.equals(other)
          ? this
          : new Text("fix(" + text + ", " + other + ")", ATOM, other);
    }
  }

  /**
   * Creates a writer; if it {@code pads}, each table's length is a power of two, so that a mask
   * keeps the index in it.
   */
  ExpressionWriter(Algorithm algorithm, Problem problem, boolean pads) {
    this.algorithm = algorithm;
    this.problem = problem;
    this.pads = pads;
    algorithm
        .steps()
        .forEach(step -> step.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
  }

  String text() {
    Scaled result = algorithm.result();
    return result.isConstant()
        ? "fix(" + decimal(result) + ", " + problem.result() + ")"
        : unrounded(result).in(problem.result()).text();
  }

  /** Returns a value, perhaps in a larger format than it needs. */
  private Text of(Scaled step) {
    Text text = texts.get(step);
    if (text == null) {
      text =
          uses.getOrDefault(step, 0) > 1
                  && step.bounds().bytes() <= Integer.BYTES
                  && step.kind() != Scaled.Kind.INPUT
              ? tight(step, write(step))
              : write(step);
      texts.put(step, text);
    }
    return text;
  }

  /** Returns a value in no more bytes than it needs, as a factor or a comparison wants it. */
  private Text tight(Scaled step, Text text) {
    QFormat format = text.format();
    boolean isTight =
        format.bytes() <= step.bounds().bytes()
            && format.isSigned() == step.bounds().isSigned()
            && (format.fractionBits() - step.places()) % Byte.SIZE == 0;
    return isTight || step.isConstant() || step.bounds().bytes() > Integer.BYTES
        ? text
        : unrounded(step).in(format(step));
  }

  private Text tight(Scaled step) {
    return tight(step, of(step));
  }

  private static QFormat format(Scaled step) {
    return Calls.format(step.bounds(), step.places());
  }

  /** Returns a value before it is rounded down and narrowed, for a conversion that does both. */
  private Text unrounded(Scaled step) {
    return switch (step.kind()) {
      case SHIFTED, NARROWED, CONFINED ->
          uses.getOrDefault(step.operand(0), 0) > 1
                  || (step.dropped() < 0 && rounds(step.operand(0)))
              ? of(step.operand(0))
              : unrounded(step.operand(0));
      case PRODUCT ->
          binary(tight(step.operand(0)), "*", tight(step.operand(1)), RealFunction.PRODUCT);
      default -> write(step);
    };
  }

  private static boolean rounds(Scaled step) {
    boolean narrows = step.kind() == Scaled.Kind.NARROWED || step.kind() == Scaled.Kind.CONFINED;
    return narrows ? rounds(step.operand(0)) : step.dropped() > 0;
  }

  private Text write(Scaled step) {
    return switch (step.kind()) {
      case INPUT -> {
        Problem.Parameter input =
            problem.domain().parameters().get(algorithm.inputs().indexOf(step));
        yield new Text(input.name(), ATOM, input.format());
      }
      case CONSTANT -> constant(step);
      case SUM -> pair(step, "+", RealFunction.SUM);
      case DIFFERENCE ->
          step.operand(0).isZero()
              ? negated(of(step.operand(1)).wide())
              : pair(step, "-", RealFunction.DIFFERENCE);
      case PRODUCT, SHIFTED, NARROWED ->
          rounds(step)
              ? unrounded(step).in(format(step))
              : (step.kind() == Scaled.Kind.PRODUCT ? unrounded(step) : of(step.operand(0)));
      case CONFINED -> unrounded(step).in(format(step));
      case MOVED -> moved(of(step.operand(0)).wide(), step.operand(0).places() - step.places());
      case WRAPPED -> wrapped(step);
      case MAGNITUDE -> {
        Text operand = tight(step.operand(0)).wide();
        yield new Text(
            "abs(" + operand.text() + ")", ATOM, exact(RealFunction.MAGNITUDE, operand, operand));
      }
      case LEAST -> pair(step, "min", RealFunction.LEAST);
      case GREATEST -> pair(step, "max", RealFunction.GREATEST);
      case CHOICE -> choice(step);
      case ENTRY -> table(step);
      case CALL -> call(step);
      case LEADING_ZEROS, NORMALISED, DOUBLED ->
          throw new ArithmeticException("an expression has no " + step.kind());
    };
  }

  private static String decimal(Scaled constant) {
    return Word.scaled(constant.units(), constant.places()).toPlainString();
  }

  private static Text constant(Scaled step) {
    int zeros = step.isZero() ? 0 : step.units().getLowestSetBit() / Byte.SIZE * Byte.SIZE;
    QFormat format = Calls.format(step.bounds().shift(-zeros), step.places() - zeros);
    return new Text("fix(" + decimal(step) + ", " + format + ")", ATOM, format);
  }

  /** A bare number takes the other operand's fraction bits, so those must be enough. */
  private Text beside(Scaled step, Text other, boolean isTight) {
    int places = other.format().fractionBits();
    if (step.isConstant() && step.floor(places).minus(step).isZero()) {
      return new Text(
          decimal(step),
          step.bounds().isSigned() ? PRODUCT : ATOM,
          Word.wide(step.floor(places).units(), places).format());
    }
    return isTight ? tight(step) : of(step);
  }

  private Text pair(Scaled step, String operator, RealFunction function) {
    boolean compares = operator.length() > 1;
    int varying = step.operand(0).isConstant() ? 1 : 0;
    Scaled second = step.operand(1 - varying);
    if (!compares && varying == 0 && second.isConstant() && second.bounds().isSigned()) {
      return pair(
          operator.equals("+")
              ? step.operand(0).minus(second.negate())
              : step.operand(0).plus(second.negate()),
          operator.equals("+") ? "-" : "+",
          operator.equals("+") ? RealFunction.DIFFERENCE : RealFunction.SUM);
    }
    Text value = compares ? tight(step.operand(varying)) : of(step.operand(varying));
    Text other = beside(second, value, compares);
    value = second.isConstant() && !other.text().startsWith("fix") ? value.wide() : value;
    return varying == 0
        ? binary(value, operator, other, function)
        : binary(other, operator, value, function);
  }

  private static Text binary(Text first, String operator, Text b, RealFunction function) {
    Text a = first.format().equals(b.format()) ? first.wide() : first;
    QFormat format = exact(function, a, b);
    if (operator.length() > 1) {
      return new Text(operator + "(" + a.text() + ", " + b.text() + ")", ATOM, format);
    }
    int precedence = operator.equals("*") ? PRODUCT : SUM;
    return new Text(
        a.bound(precedence) + " " + operator + " " + b.bound(precedence + 1), precedence, format);
  }

  private static QFormat exact(RealFunction function, Text a, Text b) {
    return Widening.of(function, a.format(), b.format()).orElseThrow();
  }

  private static Text negated(Text operand) {
    return new Text(
        "-" + operand.bound(ATOM), PRODUCT, exact(RealFunction.OPPOSITE, operand, operand));
  }

  private static Text moved(Text operand, int count) {
    return new Text(
        operand.bound(PRODUCT) + (count > 0 ? " << " : " >> ") + Math.abs(count),
        SHIFT,
        QFormat.wide(operand.format().bounds(), operand.format().fractionBits() - count));
  }

  /**
   * A remainder leaves what it is taken of as it is, where {@code wrap} would make a second copy of
   * that.
   */
  private Text wrapped(Scaled step) {
    Scaled source = step.operand(0);
    if (step.bounds().isSigned() || source.bounds().isSigned()) {
      return new Text(
          "wrap(" + unrounded(source).in(format(step)).text() + ")", ATOM, format(step));
    }
    return remainder(
        tight(source), Scaled.constant(step.bounds().most().add(BigInteger.ONE), step.places()));
  }

  private static Text remainder(Text value, Scaled modulus) {
    Text wide = value.wide();
    int places = value.format().fractionBits();
    return new Text(
        wide.bound(PRODUCT) + " % " + decimal(modulus),
        PRODUCT,
        Widening.of(
                RealFunction.REMAINDER,
                wide.format(),
                Word.wide(modulus.floor(places).units(), places).format())
            .orElseThrow());
  }

  private Text choice(Scaled step) {
    int varying = step.operand(0).isConstant() ? 1 : 0;
    Text value = tight(step.operand(varying));
    Text other = beside(step.operand(1 - varying), value, true);
    Text then = of(step.operand(2));
    Text otherwise = of(step.operand(3));
    return new Text(
        "%s %s %s ? %s : %s"
            .formatted(
                value.bound(SHIFT),
                varying == 0 ? "<" : ">",
                other.bound(SHIFT),
                then.bound(SHIFT),
                otherwise.text()),
        CHOICE,
        then.format().equals(otherwise.format())
            ? then.format()
            : then.format().union(otherwise.format()));
  }

  private Text table(Scaled step) {
    Scaled index = step.operand(0);
    // A table takes the floor of its index by itself.
    Text place =
        tight(
            index.kind() == Scaled.Kind.SHIFTED && uses.getOrDefault(index.operand(0), 0) > 1
                ? index.operand(0)
                : index);
    List<Long> entries = new ArrayList<>(step.entries());
    int whole = Integer.highestOneBit(2 * entries.size() - 1);
    boolean isInside =
        !index.bounds().isSigned()
            && (index.kind() != Scaled.Kind.INPUT
                || index.bounds().most().longValue() < entries.size());
    if (isInside && (pads || whole == entries.size()) && whole <= GraphBuilder.MAX_ENTRIES) {
      entries.addAll(Collections.nCopies(whole - entries.size(), entries.get(entries.size() - 1)));
      boolean fits =
          place.format().bounds().shift(-place.format().fractionBits()).most().longValue() < whole;
      place = fits ? place : remainder(place, Scaled.constant(whole, 0));
    }
    QFormat format = format(step);
    StringJoiner text =
        new StringJoiner(
            entries.size() > MOST_DECIMAL_ENTRIES ? "," : ", ", "[", "][" + place.text() + "]");
    text.add("fix(" + format.word(entries.get(0)) + ", " + format + ")");
    entries.stream()
        .skip(1)
        .map(format::word)
        .forEach(
            word ->
                text.add(
                    entries.size() > MOST_DECIMAL_ENTRIES ? word.toHexString() : word.toString()));
    return new Text(text.toString(), ATOM, format);
  }

  private Text call(Scaled step) {
    Scaled.Call call = step.call();
    StringJoiner text =
        new StringJoiner(", ", call.operation().functionName() + "(", ", " + call.format() + ")");
    for (int i = 0; i < step.operands().size(); i++) {
      Scaled operand = step.operand(i);
      QFormat format = call.operands().get(i);
      text.add(
          format.isWide()
              ? Decimals.meant(operand.value()).toPlainString()
              : (uses.getOrDefault(operand, 0) > 1 ? of(operand) : unrounded(operand))
                  .in(format)
                  .text());
    }
    return new Text(text.toString(), ATOM, call.format());
  }
}
