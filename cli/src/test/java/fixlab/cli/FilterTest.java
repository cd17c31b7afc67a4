package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.dsl.Filter;
import fixlab.dsl.Signal;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.testkit.Command;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class FilterTest {
  private static final List<Double> B = List.of(0.0201, 0.0402, 0.0201);
  private static final List<Double> A = List.of(1.0, -1.561, 0.6414);

  private static Command.Result filter(String words) {
    return Fixlab.run((Object[]) ("filter " + words).split(" "));
  }

  private static double[] column(Table table, String name) {
    return table.numberColumn(name).asDoubleArray();
  }

  /** Returns the options for each format, mode and accumulator. */
  static Stream<Map<String, Object>> variants() {
    return IntStream.range(0, 16)
        .mapToObj(
            i ->
                Map.of(
                    "format", Format.values()[i & 1],
                    "rounding", Rounding.values()[i >> 1 & 1],
                    "overflow", Overflow.values()[i >> 2 & 1],
                    "wide", i >= 8));
  }

  private static Map<String, Object> with(Map<String, ?> options, Map<String, ?> more) {
    Map<String, Object> all = new HashMap<>(options);
    all.putAll(more);
    return all;
  }

  private static List<Double> coefficients(Random random, int count, double largest) {
    return random.doubles(count, -largest, largest).boxed().toList();
  }

  /** Direct form I as the manual defines it, on plain integers. */
  private static double[] definition(
      List<Double> b, List<Double> a, List<Double> x, Map<String, Object> options) {
    Format format = (Format) options.get("format");
    Mode mode = new Mode((Rounding) options.get("rounding"), (Overflow) options.get("overflow"));
    Arithmetic arithmetic = new Arithmetic(format, mode);
    int places = format.fractionBits();
    long half = mode.rounding() == Rounding.NEAREST ? 1 << (places - 1) : 0;
    LongUnaryOperator fit =
        sum ->
            mode.overflow() == Overflow.WRAP ? (short) sum : Math.max(-32768, Math.min(32767, sum));
    long[] y = new long[x.size()];
    for (int n = 0; n < y.length; n++) {
      long wide = 0;
      for (int term = 0; term < b.size() + a.size() - 1; term++) {
        boolean fedBack = term >= b.size();
        int delay = fedBack ? term - b.size() + 1 : term;
        long value = n < delay ? 0 : fedBack ? y[n - delay] : arithmetic.toBits(x.get(n - delay));
        long product = value * arithmetic.toBits((fedBack ? a : b).get(delay));
        int sign = fedBack ? -1 : 1;
        wide += sign * product;
        y[n] = fit.applyAsLong(y[n] + sign * fit.applyAsLong((product + half) >> places));
      }
      y[n] = options.get("wide").equals(true) ? fit.applyAsLong((wide + half) >> places) : y[n];
    }
    return Arrays.stream(y).mapToDouble(bits -> Math.scalb((double) bits, -places)).toArray();
  }

  @ParameterizedTest
  @MethodSource("variants")
  void javaAndTheAvrGiveTheDefinitionsBitsOnEverySample(Map<String, Object> options) {
    double range = options.get("format") == Format.FIX88 ? 127 : 7.9;
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      List<Double> b =
          new ArrayList<>(coefficients(random, 1 + seed, seed < 2 ? range * 0.7 : 1.4));
      b.set(
          seed / 2,
          List.of(b.get(0), 1.0, -1.0, 0.0, 0.00001, 1 / 256.0, -1 / 4096.0, 0.5).get(seed));
      List<Double> a =
          List.of(1.0, random.nextDouble(-2, 2), seed % 3 == 0 ? 0 : random.nextDouble(-1, 1));
      List<Double> x = coefficients(random, 200, seed % 2 == 0 ? range : range / 50);
      Table table = Filter.of(with(options, Map.of("b", b, "a", a))).run(x);

      assertThat(column(table, "avr"))
          .as(b + " " + a)
          .isEqualTo(definition(b, a, x, options))
          .isEqualTo(column(table, "java"));
      assertThat(table.stringColumn("flags").asList())
          .noneMatch(flags -> flags.contains("mismatch"));
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aCascadeIsItsSectionsOneAfterAnother(Map<String, Object> options) {
    List<List<Double>> sos =
        List.of(
            List.of(0.3, 0.3, 0.0, 1.0, -0.4, 0.0),
            List.of(0.5, 0.0, -0.5, 1.0, -1.2, 0.6),
            List.of(0.8, 0.1, 0.2, 1.0, 0.0, 0.0),
            List.of(0.9, 0.0, 0.0, 1.0, 0.3, 0.5));
    List<Double> signal = coefficients(new Random(1), 100, 2);
    Table table = Filter.of(with(options, Map.of("sos", sos))).run(signal);
    for (List<Double> row : sos) {
      signal =
          Arrays.stream(definition(row.subList(0, 3), row.subList(3, 6), signal, options))
              .boxed()
              .toList();
    }

    assertThat(table.doubleColumn("avr").asList()).isEqualTo(signal);
  }

  @ParameterizedTest
  @CsvSource({"8:8, false, 94", "8:8, true, 101", "4:12, false, 160", "4:12, true, 143"})
  void aSecondOrderSectionTakesAtMost(String format, boolean wide, int cycles) {
    Table table =
        Filter.of(Map.of("b", B, "a", A, "format", format, "wide", wide)).run(Signal.noise());

    assertThat(table.intColumn("cycles").max()).isLessThanOrEqualTo(cycles);
  }

  @Test
  void theBetterFormOfASectionIsWithinItsBudget() {
    Random random = new Random(1);
    variants()
        .filter(options -> options.get("wide").equals(true))
        .forEach(
            options -> {
              int budget = options.get("format") == Format.FIX88 ? 140 : 200;
              for (int i = 0; i < 6; i++) {
                // b1 and a1 are the coefficients of a Butterworth section that can exceed 1.
                List<Double> b =
                    List.of(
                        random.nextDouble(), random.nextDouble(-2, 2), random.nextDouble(-1, 1));
                List<Double> a = List.of(1.0, random.nextDouble(-2, 2), random.nextDouble());
                Table table =
                    Filter.of(with(options, Map.of("b", b, "a", a)))
                        .run(Signal.noise(Map.of("samples", 50)));
                assertThat(table.intColumn("cycles").max())
                    .as(options + " " + b + a)
                    .isLessThanOrEqualTo(budget);
              }
            });
  }

  @Test
  void aLongFirMovesItsDelayLineWithoutSpilling() {
    List<Double> b = IntStream.range(0, 64).mapToObj(i -> i % 2 == 0 ? 0.03 : 0).toList();

    assertThat(Filter.of(Map.of("b", b)).assembly()).doesNotContain("push");
  }

  @Test
  void theDeadBandOfAFirstOrderSectionIsAsTheoryHasIt() {
    // floor(-7/8 y) is -y for y from 0 to 7; to nearest, where |y|/8 is at most a half.
    Map<String, Object> leaky = Map.of("b", 0.125, "a", List.of(1, -0.875));

    assertThat(Filter.of(leaky).limitCycles().getString(0, "dead_band_to_lsb")).isEqualTo("7");
    Table nearest = Filter.of(with(leaky, Map.of("rounding", "nearest"))).limitCycles();
    assertThat(nearest.getString(0, "dead_band_from_lsb")).isEqualTo("-4");
    assertThat(nearest.getString(0, "dead_band_to_lsb")).isEqualTo("3");
    assertThat(nearest.getString(0, "period")).isEqualTo("0");
  }

  @Test
  void aLimitCycleIsFoundAndIsWhatAnImpulseEndsIn() {
    // With a2 = 15/16, y = -round(15/16 y2) keeps a size below 8 LSBs, and turns in 4 samples.
    Filter ringing = Filter.of(Map.of("b", 1, "a", List.of(1, 0, 0.9375), "rounding", "nearest"));

    assertThat(ringing.limitCycles().getString(0, "period")).isEqualTo("4");
    assertThat(ringing.limitCycles().getString(0, "peak_lsb")).isEqualTo("7");
    assertThat(ringing.run(Signal.impulse()).last(4).doubleColumn("avr").max())
        .isEqualTo(7 / 256.0);
  }

  @Test
  void saturatingAWideSumEndsOverflowOscillation() {
    Map<String, Object> wrapping = Map.of("b", B, "a", A, "wide", true);

    assertThat(Filter.of(wrapping).limitCycles().intColumn("overflow_peak_lsb").get(0))
        .isGreaterThan(16_384);
    assertThat(
            Filter.of(with(wrapping, Map.of("overflow", "saturate")))
                .limitCycles()
                .intColumn("overflow_period")
                .get(0))
        .isZero();
  }

  @Test
  void theReportWarnsOfWhatQuantisingDid() {
    assertThat(filter("--lowpass 40 --rate 8000 --rounding nearest").out())
        .contains("b0, b1, b2 became zero in 8:8", "unstable in 8:8: a pole has radius 1,");
    assertThat(filter("--b 1 --a 1,-2").out())
        .contains("unstable as given: a pole has radius 2")
        .containsPattern("worst error +[0-9.]+E\\+\\d+ ")
        .doesNotContain("unflagged");
    assertThat(filter("--lowpass 400 --rate 8000 --clock 8e6").out())
        .contains("85,106 Hz at 8 MHz")
        .doesNotContain("warning");
  }

  @Test
  void csvIsTheTableAloneAndA0IsDividedOut() {
    Command.Result result = filter("--b 1,0.001 --a 2,-1 --signal impulse --samples 3 --csv");

    assertThat(result.out())
        .startsWith("step,x,exact,java,avr,hex,error,error_lsb,cycles,flags,x1,y1\r\n");
    assertThat(Fixlab.rows(result.out()))
        .extracting(row -> row.get("avr"))
        .containsExactly("0.5", "0.25", "0.125");
    assertThat(result.err().lines()).containsExactly("warning: b1 became zero in 8:8");
  }

  @Test
  void aGainAloneHasNoState() {
    assertThat(column(Filter.of(Map.of("b", 0.5)).run(List.of(1, 3)), "avr"))
        .containsExactly(0.5, 1.5);
    assertThat(filter("--b 0").out()).contains("signal to noise");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --csv                                  | name one filter
          --b 1 --lowpass 3                      | name one filter
          --b 1 --a 0,1                          | a0, which cannot be 0
          --b 1 --a 0,0,0,0.5                    | a0, which cannot be 0
          --b 1,,2                               | --b: '' is not a number
          --b NaN                                | 'NaN' is not a number
          --b 1,9 --format 4:12                  | b1: 9 does not fit 4:12
          --b 1 --a 1e-320                       | b0: Infinity does not fit
          --b 7,7,7 --format 4:12 --wide         | add up to less than 16
          --b 1 --b 1 --a 1                      | one --a for each --b
          --lowpass 400                          | the sample rate is not known
          --lowpass 4000 --rate 8000             | below 4000 Hz, half the sample rate
          --lowpass 400 --rate 8000 --order 0    | the order must be 1 to 16
          --bandpass 900,300 --rate 8000         | lower edge comes first
          --b 1 --signal square                  | --signal takes impulse
          --b 1 --samples 99999999999            | a signal has 1 to 2,097,152 samples
          --b 1 --scale 200 --signal step        | sample 0: 200 does not fit 8:8
          --b 1 --export .                       | is a folder; add the function
          --b 1 --clock 16                       | the clock is in hertz
          """)
  void badInputIsTold(String words, String message) {
    Command.Result result = filter(words);

    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void groovyIsToldOfAWrongOptionOrRate() {
    assertThatThrownBy(() -> Fixlab.groovy("Filter.lowpass(400, rate: 8000, ordre: 4)"))
        .hasMessageContaining("did you mean order?");
    assertThatThrownBy(
            () -> Fixlab.groovy("Filter.lowpass(400, rate: 8000).run(Signal.step(rate: 100))"))
        .hasMessageContaining("sampled at 100 Hz and the filter is for 8000 Hz");
  }

  @Test
  void stabilityAsGivenIsJudgedOnTheCoefficientsAsGiven() {
    assertThat(Fixlab.run("filter", "--b", "1", "--a", "1,-1.001").out())
        .contains("unstable as given: a pole has radius 1.001,");
    assertThat(Fixlab.run("filter", "--b", "1", "--a", "1,-1.1,0.1").out())
        .contains("unstable as given: a pole has radius 1,");
  }
}
