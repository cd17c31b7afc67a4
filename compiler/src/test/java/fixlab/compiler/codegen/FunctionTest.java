package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import ch.obermuhlner.math.big.BigDecimalMath;
import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds each function within 1 LSB of a reference that fixlab does not use for it, and the AVR to
 * Java.
 */
class FunctionTest {
  private static final MathContext DIGITS = new MathContext(30);
  private static final Map<String, DoubleBinaryOperator> FUNCTIONS = new TreeMap<>();

  static {
    FUNCTIONS.put("sin(a", (a, b) -> Math.sin(a));
    FUNCTIONS.put("cos(a", (a, b) -> Math.cos(a));
    FUNCTIONS.put("tan(a", (a, b) -> Math.tan(a));
    FUNCTIONS.put("asin(a", (a, b) -> Math.asin(a));
    FUNCTIONS.put("acos(a", (a, b) -> Math.acos(a));
    FUNCTIONS.put("atan(a", (a, b) -> Math.atan(a));
    FUNCTIONS.put("atan2(a, b", Math::atan2);
    FUNCTIONS.put("hypot(a, b", Math::hypot);
    FUNCTIONS.put("exp(a", (a, b) -> Math.exp(a));
    FUNCTIONS.put("exp2(a", (a, b) -> Math.pow(2, a));
    FUNCTIONS.put("log(a", (a, b) -> a > 0 ? Math.log(a) : Double.NaN);
    FUNCTIONS.put(
        "log2(a",
        (a, b) ->
            a > 0
                ? (double) (Math.getExponent(a))
                    + Math.log(Math.scalb(a, -Math.getExponent(a))) / Math.log(2)
                : Double.NaN);
    FUNCTIONS.put("log10(a", (a, b) -> a > 0 ? Math.log10(a) : Double.NaN);
    FUNCTIONS.put("pow(a, b", (a, b) -> a == 0 && b < 0 ? Double.NaN : Math.pow(a, b));
    FUNCTIONS.put("pow(a, 2.2", (a, b) -> Math.pow(a, 2.2));
    FUNCTIONS.put("pow(a, -3", (a, b) -> a == 0 ? Double.NaN : Math.pow(a, -3));
    FUNCTIONS.put("pow(1.1, a", (a, b) -> Math.pow(1.1, a));
    FUNCTIONS.put("tanh(a", (a, b) -> Math.tanh(a));
  }

  /** Formats of 16 bits get every input, and so do pairs of 8 bits. */
  @ParameterizedTest
  @ValueSource(strings = {"8:8", "4:4"})
  void inTheCommonestFormats(String format) {
    checkAll(FormatNames.parse(format), FormatNames.parse(format));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Q7", "UQ8", "int8", "uint8", "u4:4", "2:6", "4:12", "Q15", "u8:8", "u0:16", "2:14", "12:4",
        "int16", "uint16", "8:16", "16:16", "u16:16", "8:24", "Q31", "u0:32", "int32", "uint32",
        "-2:18", "u18:-2", "-32:64", "u64:-32"
      })
  void inOtherFormats(String format) {
    checkAll(FormatNames.parse(format), FormatNames.parse(format));
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("formats", 4));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void betweenAnyFormats(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    checkAll(anyFormat(random), anyFormat(random));
  }

  private static QFormat anyFormat(Random random) {
    int width = 8 * random.nextInt(1, 5);
    int places = random.nextInt(-4, width + 5);
    return QFormat.of(random.nextBoolean(), width - places, places);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      exp(a      | 8:8   | 70
      log(a      | 8:8   | 70
      atan2(a, b | 8:8   | 150
      hypot(a, b | 8:8   | 151
      exp(a      | 16:16 | 502
      log(a      | 16:16 | 183
      sin(a      | 16:16 | 192
      atan2(a, b | 16:16 | 383
      """)
  void takesNoMoreCycles(String call, String format, int most) {
    assertThat(check(call, FormatNames.parse(format), FormatNames.parse(format)))
        .isLessThanOrEqualTo(most);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"16:16", "8:24", "Q31"})
  void agreesWithThirtyDigitsIn32Bits(String name) {
    QFormat format = FormatNames.parse(name);
    Map<String, BinaryOperator<BigDecimal>> references = new TreeMap<>();
    references.put("sin(a", (a, b) -> BigDecimalMath.sin(a, DIGITS));
    references.put("cos(a", (a, b) -> BigDecimalMath.cos(a, DIGITS));
    references.put("tan(a", (a, b) -> BigDecimalMath.tan(a, DIGITS));
    references.put("asin(a", (a, b) -> BigDecimalMath.asin(a, DIGITS));
    references.put("acos(a", (a, b) -> BigDecimalMath.acos(a, DIGITS));
    references.put("atan(a", (a, b) -> BigDecimalMath.atan(a, DIGITS));
    references.put("atan2(a, b", (a, b) -> BigDecimalMath.atan2(a, b, DIGITS));
    references.put("hypot(a, b", (a, b) -> a.pow(2).add(b.pow(2)).sqrt(DIGITS));
    references.put("exp(a", (a, b) -> BigDecimalMath.exp(a, DIGITS));
    references.put("exp2(a", (a, b) -> BigDecimalMath.pow(BigDecimal.valueOf(2), a, DIGITS));
    references.put("log(a", (a, b) -> BigDecimalMath.log(a, DIGITS));
    references.put("log2(a", (a, b) -> BigDecimalMath.log2(a, DIGITS));
    references.put("log10(a", (a, b) -> BigDecimalMath.log10(a, DIGITS));
    references.put("pow(a, b", (a, b) -> BigDecimalMath.pow(a, b, DIGITS));
    references.put("tanh(a", (a, b) -> BigDecimalMath.tanh(a, DIGITS));
    int[] a = inputs(format, 1);
    int[] b = inputs(format, 2);
    references.forEach(
        (call, reference) -> {
          int[] avr = Compiled.run(compile(call, format, format), a, b).results()[0];
          int[] rows =
              IntStream.range(0, a.length)
                  .filter(
                      row -> {
                        double units =
                            FUNCTIONS
                                    .get(call)
                                    .applyAsDouble(format.value(a[row]), format.value(b[row]))
                                / format.lsb();
                        return Math.abs(units) > 1
                            && units > format.least()
                            && units < format.most()
                            && Math.abs(format.value(a[row])) < 1000;
                      })
                  .limit(60)
                  .toArray();
          for (int row : rows) {
            BigDecimal exact =
                reference.apply(
                    format.word(a[row]).toBigDecimal(), format.word(b[row]).toBigDecimal());
            assertThat(format.word(avr[row]).toBigDecimal().subtract(exact).abs().doubleValue())
                .as("%s) in %s, row %s", call, format, row)
                .isLessThan(format.lsb());
          }
        });
  }

  /** Takes ten to twenty minutes of processor time for each, so runs only with -Dpairs=FORMAT. */
  @ParameterizedTest
  @ValueSource(strings = {"hypot(a, b", "atan2(a, b", "pow(a, b"})
  @EnabledIfSystemProperty(named = "pairs", matches = ".+")
  void onAllPairsOf16Bits(String call) {
    QFormat format = FormatNames.parse(System.getProperty("pairs"));
    MachineCode code = compile(call, format, format).link();
    DoubleBinaryOperator reference = FUNCTIONS.get(call);
    ThreadLocal<ExecutionEngine> engines = ThreadLocal.withInitial(() -> code.engine(1L << 32));
    int[] b = IntStream.range(0, 1 << 16).map(format::toBits).toArray();
    int most =
        Arrays.stream(b)
            .parallel()
            .map(
                first -> {
                  int[] a = new int[b.length];
                  Arrays.fill(a, first);
                  CallBatch calls =
                      new CallBatch(new int[][] {a, b}, new int[1][b.length], new int[b.length]);
                  engines.get().run(calls, 0, b.length);
                  for (int row = 0; row < b.length; row++) {
                    double exact =
                        reference.applyAsDouble(format.value(first), format.value(b[row]))
                            / format.lsb();
                    if (Math.abs(
                            format.wrap(calls.results()[0][row])
                                - Math.max(format.least(), Math.min(format.most(), exact)))
                        > 1) {
                      throw new AssertionError(
                          "%s) at a=%s b=%s"
                              .formatted(call, format.word(first), format.word(b[row])));
                    }
                  }
                  return Arrays.stream(calls.cycles()).max().orElseThrow();
                })
            .max()
            .orElseThrow();
    System.out.printf(
        "%s) is within 1 LSB on all pairs of %s, in at most %s cycles%n", call, format, most);
  }

  private static void checkAll(QFormat from, QFormat to) {
    assertAll(
        FUNCTIONS.keySet().stream()
            .map(
                call ->
                    () ->
                        assertDoesNotThrow(
                            () -> check(call, from, to), call + ") from " + from + " to " + to)));
  }

  private static CompiledExpression compile(String call, QFormat from, QFormat to) {
    return Compiled.of(
        call + ", " + to + ")", List.of("a", "b"), new Arithmetic(from, Mode.DEFAULT));
  }

  /** Returns the most cycles. */
  private static int check(String call, QFormat from, QFormat to) {
    CompiledExpression function = compile(call, from, to);
    int[] a = inputs(from, 1);
    int[] b = inputs(from, 2);
    if (from.width() == 16 && !call.endsWith("b")) {
      Arrays.setAll(a, from::toBits);
    }
    CallBatch avr = Compiled.run(function, a, b);
    FixedEvaluator java = Compiled.inJava(function, a, b);
    int result = function.graph().result();
    boolean isReleased = from.hasRoutines() && from.equals(to) && call.matches("(sin|cos).*");
    for (int row = 0; row < a.length; row++) {
      double exact =
          FUNCTIONS.get(call).applyAsDouble(from.value(a[row]), from.value(b[row])) / to.lsb();
      long units = to.wrap(avr.results()[0][row]);
      double clamped = Math.max(to.least(), Math.min(to.most(), exact));
      int flags = Double.isNaN(exact) ? Outcome.DOMAIN : clamped == exact ? 0 : Outcome.OVERFLOW;
      if (java.bits(result)[row] != avr.results()[0][row]
          || Math.abs(units - clamped) > 1
          || (!isReleased && java.flags(result)[row] != flags)) {
        throw new AssertionError(
            "%s) from %s to %s at a=%s b=%s: %s LSB, but the AVR gives %s, and Java %s with flags %s"
                .formatted(
                    call,
                    from,
                    to,
                    from.word(a[row]),
                    from.word(b[row]),
                    exact,
                    units,
                    to.wrap(java.bits(result)[row]),
                    java.flags(result)[row]));
      }
    }
    return Arrays.stream(avr.cycles()).max().orElseThrow();
  }

  /** Of 8 bits, all pairs. Of more, values of every size, and those near 1, a pole or a limit. */
  private static int[] inputs(QFormat format, int which) {
    Random random = new Random(which);
    double[] marks = {
      0,
      1,
      -1,
      2,
      3,
      -2,
      Math.PI / 2,
      -3 * Math.PI / 2,
      format.most() * format.lsb(),
      format.least() * format.lsb(),
      Math.log(format.most() * format.lsb())
    };
    return IntStream.range(0, 1 << 16)
        .map(
            row -> {
              long any = format.wrap(random.nextLong());
              long near =
                  random.nextInt(3) == 0
                      ? 0
                      : (int) any >> random.nextInt(32) >> random.nextInt(32);
              return format.toBits(
                  format.width() == 8
                      ? row >> (8 * which - 8)
                      : switch (random.nextInt(3)) {
                        case 0 -> any;
                        case 1 -> any >> random.nextInt(format.width());
                        default ->
                            Math.round(marks[random.nextInt(marks.length)] / format.lsb()) + near;
                      });
            })
        .toArray();
  }
}
