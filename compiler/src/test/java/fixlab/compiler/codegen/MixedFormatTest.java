package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.codegen.FormatModel.Type;
import fixlab.compiler.codegen.FormatModel.Value;
import fixlab.compiler.codegen.MixedExpression.Expression;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.evaluate.GivenInputs;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.parse.Parser;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The AVR, Java and an independent model, on random expressions that mix all formats. */
class MixedFormatTest {
  private static final int EXPRESSIONS = 2 * Integer.getInteger("expressions", 60);
  private static final int ROWS = 100;

  static Stream<Mode> modes() {
    return Compiled.arithmetics().stream().map(Arithmetic::mode).distinct();
  }

  @ParameterizedTest
  @MethodSource("modes")
  void allThreeAgreeInBitsAndFlags(Mode mode) {
    FormatModel model =
        new FormatModel(mode.rounding().toString(), mode.overflow() == Overflow.SATURATE);
    List<String> wrong = new ArrayList<>();
    int refused = 0;
    for (int seed = 0; seed < EXPRESSIONS && wrong.size() < 5; seed++) {
      Random random =
          new Random(new SplittableRandom(seed * 6L + modes().toList().indexOf(mode)).nextLong());
      MixedExpression source =
          new MixedExpression(random, model, 1 + random.nextInt(seed % 10 == 0 ? 14 : 3));
      Expression expression =
          source.next(1 + random.nextInt(seed % 10 == 0 ? 25 : seed % 2 == 0 ? 5 : 2));
      expression = expression.type().isWide() ? source.fix(expression, source.type()) : expression;
      try {
        check(source, expression, mode);
      } catch (RuntimeException | AssertionError e) {
        if (e instanceof BadInputException
            && e.getMessage()
                .matches(
                    "(?s).*(a wide value has at most|more registers|does not fit|at most 100 char).*")) {
          refused++;
        } else {
          wrong.add("seed " + seed + ": " + expression.text() + " of " + source.types() + ": " + e);
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(refused).as("expressions past a limit").isLessThan(EXPRESSIONS / 8);
  }

  private static void check(MixedExpression source, Expression expression, Mode mode) {
    List<Type> types = source.types();
    List<String> names = IntStream.range(0, types.size()).mapToObj(MixedExpression::name).toList();
    Map<String, QFormat> formats = new HashMap<>();
    names.forEach(
        name -> formats.put(name, FormatNames.parse(types.get(formats.size()).toString())));
    Typing typing = new Typing(new Arithmetic(QFormat.FIX88, mode), formats, Optional.empty());
    CompiledExpression function =
        AvrCompiler.compile(
            Parser.parse(expression.text(), names, Map.of(), typing), names, Chip.ATMEGA32);
    List<BigInteger[]> rows =
        Stream.generate(() -> types.stream().map(source::units).toArray(BigInteger[]::new))
            .limit(ROWS)
            .toList();
    int[][] columns = new int[types.size()][];
    Arrays.setAll(
        columns, i -> rows.stream().mapToInt(row -> bits(row[i], types.get(i))).toArray());

    int[] avr = Compiled.run(function, columns).results()[0];
    FixedEvaluator java = Compiled.inJava(function, columns);

    checkExact(function.graph(), names, columns);
    int result = function.graph().result();
    assertThat(function.graph().format()).hasToString(expression.type().toString());
    for (int i = 0; i < ROWS; i++) {
      Value expected = expression.at(rows.get(i));
      int bits = bits(expected.shift(expression.type().fraction()).floor(), expression.type());
      if (avr[i] != bits
          || java.bits(result)[i] != bits
          || java.flags(result)[i] != expected.flags()) {
        throw new AssertionError(
            "at units %s the model gives %s with flags %s, Java %s with flags %s, the AVR %s"
                .formatted(
                    Arrays.toString(rows.get(i)),
                    bits,
                    expected.flags(),
                    java.bits(result)[i],
                    java.flags(result)[i],
                    avr[i]));
      }
    }
  }

  /** The quick way in doubles must notice each row for which they will not do. */
  private static void checkExact(Graph graph, List<String> names, int[][] columns) {
    Function<String, double[]> inputs =
        name ->
            Arrays.stream(columns[names.indexOf(name)])
                .mapToDouble(graph.typing().of(name)::value)
                .toArray();
    GivenInputs given =
        new GivenInputs() {
          @Override
          public BigDecimal decimal(String name, int row) {
            return graph.typing().of(name).word(columns[names.indexOf(name)][row]).toBigDecimal();
          }

          @Override
          public boolean hasLongDecimals(String name) {
            return false;
          }
        };
    ExactEvaluator exact =
        new ExactEvaluator(graph, graph.format(), inputs, given, ROWS, Long.MAX_VALUE);
    double[] quick = exact.evaluate(ROWS).clone();
    for (int i = 0; i < ROWS / 10; i++) {
      exact.evaluateRow(i);
      double real = exact.doubles().values(graph.result())[i];
      if (Double.isNaN(real) != Double.isNaN(quick[i])
          || Math.abs(real - quick[i])
              > Math.max(1e-5 * graph.format().lsb(), 1e-13 * Math.abs(real))) {
        int row = i;
        throw new AssertionError(
            "exact is "
                + quick[i]
                + ", not "
                + real
                + ", at "
                + names.stream().map(name -> given.decimal(name, row)).toList());
      }
    }
  }

  private static int bits(BigInteger units, Type type) {
    return new Type(true, type.width(), 0).wrap(units).intValue();
  }
}
