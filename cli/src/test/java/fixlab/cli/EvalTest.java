package fixlab.cli;

import static fixlab.cli.Fixlab.column;
import static fixlab.cli.Fixlab.eval;
import static fixlab.cli.Fixlab.tryEval;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvalTest {
  @Test
  void printsTheColumnsOfTheContract() {
    assertThat(tryEval("a*b", "a=1.5 b=-2.25").out().replaceFirst("\\d\\d(?=\\R$)", "NN"))
        .isEqualToNormalizingNewlines(
            """
              a      b   exact    java     avr  hex     error  error_lsb  cycles  flags
            1.5  -2.25  -3.375  -3.375  -3.375  0xfca0      0          0      NN
            """);
  }

  @Test
  void csvIsRfc4180InPlainDigitsInAnyLocale() {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(
              tryEval("x*0.75", "x=0x0001 --format 4:12 --csv")
                  .out()
                  .replaceFirst("[0-9]+,\r\n$", "N,\r\n"))
          .isEqualTo(
              "x,exact,java,avr,hex,error,error_lsb,cycles,flags\r\n"
                  + "0.000244140625,0.00018310546875,0,0,0x0000,-0.00018310546875,-0.75,N,\r\n");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (x) - y;                 x=5 y=2;  3
          ((x))*(y) - (y) + (x);   x=5 y=2;  13
          -x;                      x=5;      -5
          -h*2;                    h=5;      -10
          --x;                     x=5;      5
          -2**2;                   ;         -4
          (-2)**2;                 ;         4
          (2**3)**2;               ;         64
          x**0;                    x=0;      1
          x * -128;                x=0.5;    -64
          010;                     ;         10
          .5 + 1. + 2e-1*0;        ;         1.5
          0xff80;                  ;         -0.5
          -0x0180;                 ;         -1.5
          -1/2;                    ;         -0.5
          1 + 2*3 - 4/2;           ;         5
          x >> 1;                  x=-0.00390625; -0.00390625
          1 + x << 2;              x=1;      8
          floor(x);                x=-0.5;   -1
          min(x, 2) + max(x, 2);   x=7;      9
          x < 0;                   x=-1;     1
          !x || x > 5 && x != 7;   x=6;      1
          x < 0 ? -1 : x == 0 ? 0 : 1; x=0;  0
          int2fix(3) * float2fix(0.5); ;     1.5
          fix88(fix412(x) * 0.001); x=4;     0.00390625
          fix412(0.001);           ;         0.0009765625
          θ * 2;                   θ=1;      2
          x;                       x=0.999;  0.99609375
          x;     x=0.999 --rounding nearest; 1
          x + x; x=100 --overflow=saturate;  127.99609375
          x * x; where x = 3 --mcu ATmega328P; 9
          a - b;                   a=1, b=3; -2
          """)
  void readsExpressionsAsACProgrammerDoes(String expression, String words, String value) {
    assertThat(column("avr", expression, words == null ? "" : words)).containsExactly(value);
  }

  @Test
  void aLineThatStartsWithPlusContinuesTheExpression() {
    assertThat(column("avr", "a\n+ b", "a=1 b=2")).containsExactly("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (x + 100) - 100;         x=100;        overflow
          -x;                      x=-128;       overflow
          abs(x);                  x=-128;       overflow
          x / -1;                  x=-128;       overflow
          1 / x;                   x=-0.0078125; ''
          1 / x;                   x=0;          div0
          sqrt(x);                 x=-1;         domain
          sinefix(x);              x=91;         domain
          x*x + 1/0 + sqrt(-1);    x=100;        overflow div0 domain
          x == 0 ? 0 : 1/x;        x=0;          ''
          x != 0 && 1/x > 2;       x=0;          ''
          1/x > 0 ? 1 : 2;         x=0;          div0
          """)
  void flagsWhatWentWrongOnTheWay(String expression, String words, String flags) {
    assertThat(column("flags", expression, words)).containsExactly(flags);
  }

  @Test
  void exactUsesTheNumbersAsGivenAndChoosesByThem() {
    Map<String, String> row = eval("x > 0 ? 0.1 : 5", "x=0.001").get(0);
    assertThat(row)
        .containsEntry("x", "0.001")
        .containsEntry("exact", "0.1")
        .containsEntry("avr", "5")
        .containsEntry("error", "4.9");
  }

  @Test
  void exactAndErrorAreEmptyWhereNoResultExists() {
    assertThat(eval("min(1/x, 3)", "x=0").get(0))
        .containsEntry("exact", "")
        .containsEntry("error", "")
        .containsEntry("error_lsb", "")
        .containsEntry("avr", "3");
  }

  @Test
  void aLongTableIsShortenedAndSummarised() {
    assertThat(tryEval("x*x", "x=0..1").out().lines())
        .hasSize(1 + 10 + 1 + 10 + 1 + 5)
        .contains("... 237 more rows ...", "rows         257");
  }

  @Test
  void theSummaryHoldsTheFiguresOfTheTable() {
    String expression = "x < 0 ? x*y : x/y";
    String inputs = "x=-20..20:0.37 y=-9..9:0.05";
    var rows = eval(expression, inputs);
    var errors =
        rows.stream()
            .filter(row -> !row.get("error").isEmpty())
            .mapToDouble(row -> Math.abs(Double.parseDouble(row.get("error"))))
            .toArray();
    var cycles =
        rows.stream().mapToInt(row -> Integer.parseInt(row.get("cycles"))).summaryStatistics();
    double worst = Arrays.stream(errors).max().orElseThrow();
    double squares = Arrays.stream(errors).map(e -> e * e).average().orElseThrow();

    Map<String, String> summary = eval(expression, inputs + " --summary").get(0);

    assertThat(summary)
        .containsEntry("rows", "" + rows.size())
        .containsEntry("div0_rows", "54")
        .containsEntry("least_cycles", "" + cycles.getMin())
        .containsEntry("most_cycles", "" + cycles.getMax());
    assertThat(Double.parseDouble(summary.get("mean_cycles"))).isEqualTo(cycles.getAverage());
    assertThat(Double.parseDouble(summary.get("worst_error"))).isEqualTo(worst);
    assertThat(Double.parseDouble(summary.get("rms_error")))
        .isCloseTo(Math.sqrt(squares), within(1e-9));
    assertThat(column("error", expression, summary.get("worst_input")).get(0).replace("-", ""))
        .isEqualTo(summary.get("worst_error"));
  }

  @Test
  void theSummaryTakesMoreRowsThanATableAndCountsFlash() {
    assertThat(eval("a+b", "a=all b=random:40 --summary").get(0))
        .containsEntry("rows", "2621440")
        .containsEntry("mismatch_rows", "0")
        .containsEntry("unflagged_worst_error", "0")
        .containsEntry("flash_bytes", "6");
  }
}
