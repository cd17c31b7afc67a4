package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.compiler.code.MachineCode;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvrCompilerTest {
  private static final List<String> XY = List.of("x", "y");
  private static final int[] X =
      new Random(1).ints(250, Short.MIN_VALUE, Short.MAX_VALUE).toArray();
  private static final int[] Y =
      new Random(2).ints(250, Short.MIN_VALUE, Short.MAX_VALUE).toArray();

  private static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static CompiledExpression compile(String expression, Format format) {
    return Compiled.of(expression, XY, new Arithmetic(format, Mode.DEFAULT));
  }

  /** Returns the AVR's result for each of these values of x. */
  private static List<Double> values(String expression, Format format, double... xs) {
    MachineCode code = compile(expression, format).link();
    return Arrays.stream(xs)
        .mapToObj(x -> code.result().value(code.call((int) (x / code.result().lsb()), 0)))
        .toList();
  }

  private static int mostCycles(String expression, Format format) {
    return Arrays.stream(Compiled.run(compile(expression, format), X, Y).cycles())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      x;                 FIX88;  4
      x + y;             FIX88;  6
      x + x;             FIX88;  7
      x * y;             FIX88;  20
      y * x;             FIX88;  20
      x * y;             FIX412; 32
      1.5 * 2.25;        FIX88;  23
      x * x;             FIX88;  16
      x*x + y*y;         FIX88;  28
      x*x + y*y;         FIX412; 49
      x*y + x*y;         FIX88;  23
      x + 1;             FIX88;  5
      x * 0.5;           FIX88;  6
      x * 3;             FIX88;  9
      x * 0.3;           FIX88;  14
      x * 0.3;           FIX412; 28
      x / 4;             FIX88;  12
      x / 10;            FIX88;  45
      x / 1.7;           FIX88;  45
      x < 0 ? -x : x;    FIX88;  10
      x < 0 ? x * y : y; FIX88;  23
      """)
  void takesNoMoreCyclesThan(String expression, Format format, int ceiling) {
    assertThat(mostCycles(expression, format)).isLessThanOrEqualTo(ceiling);
  }

  @Test
  void anOperationBetweenConstantsIsRunAndNotFolded() {
    assertThat(mostCycles("1.5 * 2.25", Format.FIX88))
        .isGreaterThanOrEqualTo(mostCycles("x * y", Format.FIX88));
  }

  @Test
  void oneCordicRunServesSineAndCosine() {
    assertThat(mostCycles("cosfix(x) - sinefix(x)", Format.FIX88))
        .isLessThan(mostCycles("sinefix(x)", Format.FIX88) + 40);
    assertThat(values("cosfix(x) - sinefix(x)", Format.FIX88, 30))
        .containsExactly((222 - 129) / 256.0);
    assertThat(values("x < 0 ? sinefix(x) : x > 40 ? cosfix(x) : x", Format.FIX88, -30, 1, 60))
        .containsExactly(-0.5, 1.0, 129 / 256.0);
  }

  @Test
  void aRoutineIsLinkedOnlyWhenUsed() {
    assertThat(compile("x + 1", Format.FIX88).link().flashBytes()).isLessThanOrEqualTo(4);
  }

  @Test
  void hundredsOfInputsArriveOnTheStack() {
    List<String> names = IntStream.range(0, 512).mapToObj(i -> "v" + i).toList();
    String sum = join(512, " + ", i -> (i % 2 == 0 ? "" : "-") + "v" + i);

    assertThat(
            Compiled.of(sum, names, Arithmetic.DEFAULT)
                .link()
                .call(IntStream.range(0, 512).toArray()))
        .isEqualTo(-256);
  }

  /** Each quotient is needed by both sums, and the second sum takes them in the other order. */
  @Test
  void valuesThatOutnumberTheRegistersAreSpilled() {
    String up = join(60, " + ", i -> "(x + " + i + ")/y");
    String down = join(60, " - ", i -> "(x + " + (59 - i) + ")/y");
    CompiledExpression function = compile("(" + up + ") * (" + down + ")", Format.FIX88);

    String assembly = function.assembly("f", "");
    assertThat(assembly.lines().filter(line -> line.contains("std Y+"))).hasSizeGreaterThan(64);
    assertThat(assembly).contains("ldd r");
    int[] expected = Compiled.inJava(function, X, Y).bits(function.graph().result());
    assertThat(Arrays.stream(expected).distinct()).hasSizeGreaterThan(100);
    assertThat(Compiled.run(function, X, Y).results()[0]).isEqualTo(expected);
  }

  @Test
  void branchesReachOverLongArms() {
    assertThat(values("(x < 0 ? x**301 : x**400) + 2", Format.FIX88, -1, 1))
        .containsExactly(1.0, 3.0);
  }

  @Test
  void codeTooLargeToInlineCallsItsMultiplies() {
    assertThat(values("x**3001", Format.FIX412, -1)).containsExactly(-1.0);
  }

  @Test
  void callsNestAsDeepAsTheParserAllows() {
    assertThat(values("abs(".repeat(256) + "x" + ")".repeat(256), Format.FIX88, -1))
        .containsExactly(1.0);
  }
}
