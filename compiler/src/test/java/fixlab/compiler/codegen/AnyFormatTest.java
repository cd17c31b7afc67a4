package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.compiler.parse.Parser;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cycles of generated code, and the sine, which no model gives bit for bit. */
class AnyFormatTest {
  private static final int ROWS = 10_000;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a * b                             | u0:8   |   8
      a * b                             | Q15    |  26
      a * b                             | 16:16  |  79
      a * b                             | u16:16 |  77
      a / b                             | 16:16  | 580
      sqrt(a)                           | 16:16  | 450
      a / 10                            | uint16 |  31
      fix(wide(a)*b + wide(c)*d, 8:8)   | 8:8    |  41
      a + a                             | 8:8    |   6
      floor(a) * b                      | 8:8    |  13
      """)
  void takesNoMoreCycles(String text, String name, int most) {
    QFormat format = FormatNames.parse(name);
    List<String> inputs = Parser.inputs(text);
    Random random = new Random(1);
    int[][] columns = inputs.stream().map(input -> values(format, random)).toArray(int[][]::new);

    int[] cycles =
        Compiled.run(Compiled.of(text, inputs, new Arithmetic(format, Mode.DEFAULT)), columns)
            .cycles();

    assertThat(Arrays.stream(cycles).max().orElseThrow()).isLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource({
    "Q7,Q7",
    "uint8,8:8",
    "4:12,Q15",
    "8:8,2:14",
    "u0:16,u0:16",
    "16:16,16:16",
    "int32,Q31",
    "u32:0,2:30",
    "-4:20,-2:18",
    "8:24,u0:32",
    "u20:-4,int8"
  })
  void sineAndCosineAreWithinOneLsbWhereTheyFit(String from, String to) {
    QFormat angle = FormatNames.parse(from);
    QFormat result = FormatNames.parse(to);
    int[] a = Arrays.copyOf(values(angle, new Random(2)), ROWS / 20);
    for (String name : List.of("sin", "cos")) {
      CompiledExpression function =
          Compiled.of(name + "(a, " + to + ")", List.of("a"), new Arithmetic(angle, Mode.DEFAULT));

      int[] avr = Compiled.run(function, a).results()[0];

      assertThat(Compiled.inJava(function, a).bits(function.graph().result())).isEqualTo(avr);
      for (int i = 0; i < a.length; i++) {
        double x = angle.value(a[i]);
        double exact = (name.equals("sin") ? StrictMath.sin(x) : StrictMath.cos(x)) / result.lsb();
        assertThat((double) result.wrap(avr[i]))
            .as("%s(%s)", name, x)
            .isCloseTo(Math.max(result.least(), Math.min(result.most(), exact)), within(1.0));
      }
    }
  }

  /** Returns values of every size, many of them all ones, which make the most work. */
  private static int[] values(QFormat format, Random random) {
    return IntStream.range(0, ROWS)
        .map(
            row ->
                format.toBits(
                    (random.nextBoolean()
                            ? random.nextInt()
                            : Integer.MAX_VALUE * (random.nextBoolean() ? 1 : -1))
                        >> (random.nextBoolean() ? 0 : random.nextInt(32))))
        .toArray();
  }
}
