package fixlab.dsl.internal.codegen;

import static fixlab.dsl.Fixlab.column;
import static fixlab.dsl.Fixlab.eval;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.Fixlab;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvrCompilerTest {
  private static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x;                 8:8;  4;  4
          x + y;             8:8;  6;  6
          x * y;             8:8;  20; 20
          y * x;             8:8;  20; 20
          1.5 * 2.25;        8:8;  23; 23
          x * x;             8:8;  16; 16
          x*x + y*y;         8:8;  28; 28
          x*x + y*y;         4:12; 49; 49
          x*y + x*y;         8:8;  23; 23
          x + 1;             8:8;  5;  5
          x * 0.5;           8:8;  6;  6
          x * 3;             8:8;  9;  9
          x * 0.3;           8:8;  14; 14
          x * 0.3;           4:12; 28; 28
          x / 4;             8:8;  11; 12
          x / 10;            8:8;  44; 45
          x / 1.7;           8:8;  44; 45
          x < 0 ? -x : x;    8:8;  8;  10
          x < 0 ? x * y : y; 8:8;  9;  23
          """)
  void cyclesArePinned(String expression, String format, String least, String most) {
    Map<String, String> summary =
        eval(expression, "x=random:50 y=random:5 --summary --format " + format).get(0);
    assertThat(summary.get("least_cycles") + " " + summary.get("most_cycles"))
        .as(expression)
        .isEqualTo(least + " " + most);
  }

  @Test
  void oneCordicRunServesSineAndCosine() {
    int sine = Integer.parseInt(column("cycles", "sinefix(x)", "x=30").get(0));
    Map<String, String> both = eval("cosfix(x) - sinefix(x)", "x=30").get(0);
    assertThat(both.get("hex")).isEqualTo("0x%04x".formatted(222 - 129));
    assertThat(Integer.parseInt(both.get("cycles"))).isLessThan(sine + 40);
    assertThat(column("hex", "x < 0 ? sinefix(x) : x > 40 ? cosfix(x) : x", "x=-30,1,60"))
        .containsExactly("0xff80", "0x0100", "0x0081");
  }

  @Test
  void aRoutineIsLinkedOnlyWhenUsed() {
    assertThat(column("flash_bytes", "x + 1", "x=1 --summary")).containsExactly("4");
  }

  @Test
  void hundredsOfInputsArriveOnTheStack() {
    String sum = join(512, " + ", i -> (i % 2 == 0 ? "" : "-") + "v" + i);
    String values = join(512, " ", i -> "v" + i + "=0x" + Integer.toHexString(i));
    assertThat(column("avr", sum, values)).containsExactly("-1");
  }

  @Test
  void valuesThatOutnumberTheRegistersAreSpilled() {
    String sum = join(100, " + ", i -> "(x + " + i + ")/y");
    String most = join(100, "", i -> "max((x + " + i + ")/y, ") + "0" + ")".repeat(100);
    assertThat(column("avr", "(" + sum + ") - " + most, "x=-49 y=2")).containsExactly("0");
  }

  @Test
  void branchesReachOverLongArms() {
    assertThat(column("avr", "(x < 0 ? x**301 : x**400) + 2", "x=-1,1")).containsExactly("1", "3");
  }

  @Test
  void codeTooLargeToInlineCallsItsMultiplies() {
    assertThat(column("avr", "x**3001", "x=-1 --format 4:12")).containsExactly("-1");
  }

  @Test
  void choicesNestToAnyDepth() {
    String code =
        "avr(x: ['0x0001', '0x0300'].join(',')) { def y = x; (1..1000).each { k -> y = x == k / 256 ? -x : y }; y }";
    assertThat(Fixlab.groovy(code + ".column('avr').asList()")).hasToString("[-0.00390625, -3.0]");
    assertThat(column("avr", "abs(".repeat(256) + "x" + ")".repeat(256), "x=-1"))
        .containsExactly("1");
  }
}
