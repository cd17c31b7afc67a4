package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fixlab.engine.command.EngineCommand;
import fixlab.engine.request.Workspace;
import fixlab.testkit.Command;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class DesignTest {
  static final String THERMISTOR = "1/(1/298.15 + log(adc/(1023 - adc))/3950) - 273.15";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      adc*5/1024       ; adc=0..1023@uint16 ; --tolerance 1   ; 1   ; 11
      255*(x/255)**2.2 ; x=all@uint8        ; --result uint8 --tolerance 0.5 ; 0.5 ; 11
      """)
  void meetsItsCeiling(String formula, String inputs, String asked, double lsbs, int cycles) {
    check(formula, inputs, asked, lsbs, cycles);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      c*1.8 + 32                  ; c=-40..50 ; --tolerance 1 ; 1 ; 29
      0.299*r + 0.587*g + 0.114*b ; r=all g=all b=all --format uint8 ; --tolerance 1 ; 1 ; 22
      1/(1/298.15 + log(adc/(1023 - adc))/3950) - 273.15 ; adc=100..900@uint16 ; --result 8:8 --error 0.1 --max-flash 256 ; 25.6 ; 33
      1/(1 + exp(-x))             ; x=all --format 4:12 ; --tolerance 1 --max-flash 512 ; 1 ; 53
      sqrt(x*x + y*y)             ; x=-100..100@int8 y=-100..100@int8 ; --result uint8 --tolerance 1 ; 1 ; 31
      x*exp(-y)                   ; x=0..100@uint8 y=0..4 ; --tolerance 2 ; 2 ; 44
      sin(x)                      ; x=all ; --tolerance 1 --max-flash 300 ; 1 ; 83
      a*x*x + b*x + c             ; a=-1..1@2:6 b=-1..1@2:6 c=-1,0.5,1 x=-2..2@4:4 ; --tolerance 1 ; 1 ; 31
      (a + b + c)/3               ; a=0..99 b=all c=0..9 --format uint8 ; --tolerance 0.5 ; 0.5 ; 25
      floor(x/10)                 ; x=all --format uint16 ; --tolerance 0 ; 0 ; 31
      x > 0.1 ? y/x : 0           ; x=-1..3 y=0..1 ; --tolerance 1 ; 1 ; 42
      a*b % 7                     ; a=0..15 b=3..20 --format uint8 ; --tolerance 0 ; 0 ; 14
      1/x                         ; x=-4,-1,0.5,3 ; --tolerance 0.5 ; 0.5 ; 17
      round(x*2.54)               ; x=-1000..1000@int16 ; --result int16 --tolerance 0 --max-flash 200 ; 0 ; 50
      sqrt(n)                     ; n=0,10,200@uint8 ; --result u4:4 --tolerance 0.5 --max-flash 130 ; 0.5 ; 16
      pi + 1                      ; --format Q15 ; --result 4:12 --tolerance 1 ; 1 ; 6
      """)
  void soDoOthers(String formula, String inputs, String asked, double lsbs, int cycles) {
    check(formula, inputs, asked, lsbs, cycles);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("formulas", 6));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void anyFormulaHasADesign(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<String> domains =
        List.of(
            "-3..3@4:4",
            "1..200@uint8",
            "0.5..2@u4:12",
            "-1..0.99@Q7",
            "-20..30@int16",
            "5,7,90@16:16");
    String formula = formula(random, 3);
    String inputs =
        "x=%s y=%s"
            .formatted(
                domains.get(random.nextInt(5)),
                domains.get(List.of(0, 1, 3, 4, 5).get(random.nextInt(5))));
    String asked = "--result %s --tolerance 2".formatted(random.nextBoolean() ? "16:8" : "24:8");

    Map<String, String> range =
        table("eval", "0", inputs + " --summary --result 24:8", "--against", formula).get(0);
    assumeTrue(Double.parseDouble(range.get("worst_error")) < 30_000);

    check(formula, inputs, asked, 2, 5000);
  }

  /** Returns a formula that has a value everywhere. */
  private static String formula(Random random, int depth) {
    List<String> forms =
        List.of(
            "(# + #)",
            "(# - #)",
            "(# * #)",
            "(# * 0.37)",
            "(# / 7 + 1.1)",
            "(# / (2 + abs(#)))",
            "sqrt(abs(#))",
            "sin(#)",
            "cos(3 * #)",
            "atan(#)",
            "tanh(#)",
            "exp(-abs(#))",
            "log(1 + abs(#))",
            "(#)**2",
            "hypot(#, #)",
            "min(#, #)",
            "max(#, 0.3)",
            "(x < 0.7 ? # : #)",
            "abs(#)**1.3");
    return depth == 0 || (depth < 3 && random.nextInt(4) == 0)
        ? random.nextBoolean() ? "x" : "y"
        : Pattern.compile("#")
            .matcher(forms.get(random.nextInt(forms.size())))
            .replaceAll(hole -> formula(random, depth - 1));
  }

  /** Each row must be what {@code eval} makes of its expression, and none may beat another. */
  private static void check(String formula, String inputs, String asked, double lsbs, int cycles) {
    List<Map<String, String>> rows = table("design", formula, inputs + " " + asked);

    assertThat(rows.get(0).keySet())
        .containsExactly(
            "method",
            "cycles",
            "flash_bytes",
            "worst_error",
            "worst_error_lsb",
            "result",
            "proof",
            "expression");
    assertThat(Integer.parseInt(rows.get(0).get("cycles"))).isLessThanOrEqualTo(cycles);
    assertThat(rows.stream().map(row -> Integer.parseInt(row.get("cycles"))))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(rows.stream().map(row -> -Integer.parseInt(row.get("flash_bytes"))))
        .isSorted()
        .doesNotHaveDuplicates();
    int flash =
        Integer.parseInt(
            asked.replaceFirst(".*--max-flash |.*", "0")
                + (asked.contains("flash") ? "" : "32768"));
    for (Map<String, String> row : rows) {
      Map<String, String> run =
          table("eval", row.get("expression"), inputs + " --summary", "--against", formula).get(0);

      assertThat(row)
          .containsEntry("proof", "proven")
          .containsEntry("cycles", run.get("most_cycles"))
          .containsEntry("flash_bytes", run.get("flash_bytes"));
      assertThat(Double.parseDouble(run.get("worst_error_lsb")))
          .isLessThanOrEqualTo(lsbs + 1e-6)
          .isCloseTo(Double.parseDouble(row.get("worst_error_lsb")), within(1e-6));
      assertThat(run)
          .containsEntry("mismatch_rows", "0")
          .containsEntry("overflow_rows", "0")
          .containsEntry("domain_rows", "0");
      assertThat(Integer.parseInt(row.get("flash_bytes"))).isLessThanOrEqualTo(flash);
    }
  }

  @Tag("slow")
  @Test
  void aLargerDomainIsSampled() {
    assertThat(table("design", "a*b + 1", "a=0..100 b=0..100 --result 16:16 --tolerance 1"))
        .allSatisfy(row -> assertThat(row).containsEntry("proof", "sampled"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      t == 86400 ? 0 : t + 1         ; t=0..100000000@uint32 ; --result uint32 --tolerance 0 ; t=86400@uint32 ; 0
      t % 86400000 == 0 ? 1 : 0      ; t=all@uint32 ; --result uint8 --tolerance 0 ; t=259200000@uint32 ; 1
      a == 1000 && b == 2000 ? 1 : 0 ; a=all@uint16 b=all@uint16 ; --result uint8 --tolerance 0 ; a=1000@uint16 b=2000@uint16 ; 1
      x*x == 49 ? 1 : 0              ; x=all@int32 ; --result uint8 --tolerance 0 ; x=-7@int32 ;
      exp(-(x - 1234.5)**2*100)      ; x=all@16:16 ; --result uint8 --tolerance 0.6 ; x=1234.5@16:16 ;
      """)
  void aSampleKeepsARareCaseOrFindsNoDesign(
      String formula, String inputs, String asked, String rare, String value) {
    Command.Result result = run("design", formula, inputs + " --csv " + asked);

    assertThat(result.status()).as(result.err()).isEqualTo(value == null ? 1 : 0);
    for (Map<String, String> row : Fixlab.rows(result.out().isEmpty() ? "\n" : result.out())) {
      assertThat(Fixlab.column("avr", row.get("expression"), rare)).containsExactly(value);
    }
  }

  @Test
  void aListIsNotCalledARange() {
    assertThat(run("design", "n + 1", "n=0,10,200@uint8 k=0..4:0.5 --error 1"))
        .satisfies(
            result -> assertThat(result.out()).contains("k=(9 given values of 0..4) n=0,10,200"))
        .satisfies(result -> assertThat(result.err()).contains("does not use the input k"));
  }

  @Tag("slow")
  @Test
  void theTableIsTheSameOnOneCore() {
    Object[] words = {
      "design", "x*exp(-y)", "x=0..15@uint8", "y=0..2", "--tolerance", "1", "--csv"
    };

    assertThat(
            Fixlab.jvm(Main.class, words)
                .with("JAVA_TOOL_OPTIONS", "-XX:ActiveProcessorCount=1")
                .output()
                .lines())
        .containsExactlyElementsOf(Fixlab.run(words).out().lines().toList());
  }

  @ParameterizedTest
  @CsvSource({"1, u8:0", "0.02, u3:5", "0.004, u8:8", "0.0001, u3:13"})
  void anErrorChoosesTheNarrowestFormat(String error, String format) {
    assertThat(table("design", "n/3", "n=0..15@uint8 --error " + error).get(0))
        .containsEntry("result", format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      log(adc/(1023 - adc)) ; adc=0..1000@uint16 --tolerance 1 ; 2 ; no value at adc=0
      1/(x - y)        ; x=1..3@int8 y=3..4@int8 --tolerance 1 ; 2 ; no value at x=3 y=3
      c*1.8 + 32       ; c=-40..100 --tolerance 1  ; 2 ; --result 16:8
      x - 1            ; x=0..2 --result u8:8 --tolerance 1 ; 2 ; --result 8:8
      x                ; x=1                       ; 2 ; --tolerance LSB
      x                ; x=1 --tolerance 1 --error 1 ; 2 ; one of
      x                ; x=1 --error 0             ; 2 ; more than 0
      x & 3            ; x=1 --tolerance 1         ; 2 ; real mathematics
      x**300           ; x=1 --tolerance 1         ; 2 ; at most 200 operations
      a+b+c+d+e+f+g+h+i ; --tolerance 1            ; 2 ; at most 8 inputs
      x                ; x=1 --tolerance 1 --name f ; 2 ; -o
      x                ; x=1 --tolerance 1 --row 2 ; 2 ; no row 2
      n/3              ; n=0..15@uint8 --tolerance 0.1 ; 1 ; the closest is off by 0.001302 (0.3333 LSB)
      sin(n)           ; n=0..15@uint8 --tolerance 1 --max-flash 20 ; 1 ; more than 20 bytes
      """)
  void saysWhatIsInTheWay(String formula, String words, int status, String message) {
    Command.Result result = run("design", formula, words);

    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void aRowIsExplainedAgainstTheFormula() {
    assertThat(run("design", "n/3", "n=0..15@uint8 --tolerance 1 --row 1").out())
        .contains("share_lsb", "from the method", "from rounding");
  }

  @Test
  void itCanBeInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  EngineCommand.DESIGN.run(
                      EngineCommand.DESIGN
                          .syntax()
                          .parse(List.of("exp(x)*y", "x=0..1", "y=0..1", "--tolerance=1"), "")
                          .orElseThrow(),
                      Workspace.SHELL))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void groovyDesignsAClosure(@TempDir Path folder) {
    Table table =
        (Table)
            Fixlab.groovy(
                "design(adc: '0..1023@uint16', tolerance: 1, maxFlash: 20, name: 'volts', folder: '%s') { adc * (5 / 3072) * 3 }"
                    .formatted(folder));

    assertThat(table.intColumn("cycles").get(0)).isEqualTo(11);
    assertThat(folder.resolve("volts.h")).content().contains("int16_t volts(uint16_t", "0.75 LSB");
  }

  @Test
  void againstJudgesEachExpressionByOneFormula() {
    List<Map<String, String>> rows =
        table("compare", "x", "x-x**3/6 sin(x) x=-1..1 --against sin(x)");

    assertThat(rows.stream().map(row -> -Double.parseDouble(row.get("worst_error")))).isSorted();
    assertThat(Double.parseDouble(rows.get(0).get("worst_error")))
        .isCloseTo(1 - Math.sin(1), within(1e-12));
    assertThat(Fixlab.column("exact", "x", "x=0.5 --against x*3950/7"))
        .containsExactly(String.valueOf(0.5 * 3950 / 7));
    assertThat(run("compare", "x", "x/2 x=-1..1 --against sqrt(x)").out())
        .containsPattern("no exact result +256 rows");
    assertThat(run("explain", "x", "x=1 --against sin(x)").out())
        .containsPattern("from the method +0.1585");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ sin(x * (1/44100) * 44100) }", "'sin(x)'"})
  void andSoItDoesInGroovy(String formula) {
    assertThat(
            ((Table) Fixlab.groovy("avr(x: 1, against: " + formula + ") { x }"))
                .doubleColumn("exact")
                .get(0))
        .isCloseTo(Math.sin(1), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      avr(against: '1..2:1') { against * 2 }.rowCount()                | 2
      compare(x: 1, against: { x * 2 }) { x }.getString(0, 'expression') | against
      log = []; design = { it + 1 }; log << design(1); log[0]          | 2
      def exp(x) { 7 }; exp(1)                                         | 7
      import static java.lang.Math.*; tan = 1; log(0)                  | -Infinity
      """)
  void theNewNamesLeaveAScriptsOwnAlone(String code, String value) {
    assertThat(Fixlab.groovy(code)).hasToString(value);
  }

  private static Command.Result run(String command, String first, String words, String... more) {
    return Fixlab.run(
        Stream.of(new String[] {command, first}, words.strip().split(" +"), more)
            .flatMap(Arrays::stream)
            .toArray());
  }

  private static List<Map<String, String>> table(
      String command, String first, String words, String... more) {
    Command.Result result = run(command, first, words + " --csv", more);
    assertThat(result.status()).as(result.err()).isZero();
    return Fixlab.rows(result.out());
  }
}
