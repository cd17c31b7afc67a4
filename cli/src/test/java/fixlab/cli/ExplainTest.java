package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.testkit.Command;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class ExplainTest {
  private static Command.Result explain(String expression, String words) {
    return Fixlab.run(
        Stream.concat(Stream.of("explain", expression), Arrays.stream(words.split(" "))).toArray());
  }

  private static Table table(String groovy) {
    return (Table) Fixlab.groovy(groovy);
  }

  @Test
  void eachStepHasItsOwnErrorAndItsShare() {
    // 0.3 becomes 76/256, 0.8 LSB short; times 10 that is 8 LSB, and the product is exact.
    List<Map<String, String>> rows = Fixlab.rows(explain("a*b", "a=10 b=0.3 --csv").out());

    assertThat(rows)
        .extracting(row -> row.get("expression"))
        .containsExactly("a", "b", "a * b", "(entry and return)");
    assertThat(rows.get(1))
        .containsEntry("exact", "0.3")
        .containsEntry("value", "0.296875")
        .containsEntry("bits", "00000000.01001100");
    assertThat(Double.parseDouble(rows.get(1).get("added_lsb"))).isCloseTo(-0.8, within(1e-9));
    assertThat(Double.parseDouble(rows.get(1).get("share_lsb"))).isCloseTo(-8, within(1e-9));
    assertThat(rows.get(2)).containsEntry("added_lsb", "0").containsEntry("share_lsb", "0");
    int call = Integer.parseInt(Fixlab.column("cycles", "a*b", "a=10 b=0.3").get(0));
    assertThat(rows)
        .extracting(row -> row.get("cycles"))
        .containsExactly("0", "0", "" + (call - 4), "4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*b + sqrt(abs(a))*0.3",
        "a < b ? a*a/3 : sin(b) - (a >> 2)",
        "(a > 0 ? a/b : b*b) + (b < 0.3 ? 1.1 : a*0.7)",
        "a*a*a*b*b*b - 100",
        "sinefix(a) * cosfix(a) + b",
        "(a.fix412 * 0.3).fix88 + b",
        "a"
      })
  void sharesAddUpToTheErrorAndCyclesToTheCall(String expression) {
    Random random = new Random(expression.hashCode());
    for (int i = 0; i < 4; i++) {
      String call =
          "(a: %s, b: %s) { %s }"
              .formatted(
                  random.nextInt(-790, 790) / 100.0, random.nextInt(-790, 790) / 100.0, expression);
      List<?> both = (List<?>) Fixlab.groovy("[explain" + call + ", avr" + call + "]");
      Table steps = (Table) both.get(0);
      Table row = (Table) both.get(1);

      assertThat(steps.doubleColumn("share_lsb").sum())
          .as(call)
          .isCloseTo(row.doubleColumn("error_lsb").get(0), within(1e-6));
      assertThat(steps.intColumn("cycles").sum())
          .as(call)
          .isEqualTo((double) row.intColumn("cycles").get(0));
      assertThat(steps.doubleColumn("value").get(steps.rowCount() - 2))
          .as(call)
          .isEqualTo(row.doubleColumn("avr").get(0));
    }
  }

  @Test
  void theFirstOverflowIsNamed() {
    assertThat(explain("x*x*x/100", "x=12").out())
        .containsPattern("first overflow +x \\* x, where 144 became -112\\R");
  }

  @Test
  void aWrapIsBlamedEvenWhereItLeavesNoRealRoot() {
    assertThat(explain("sqrt(a*a + b*b)", "a=9 b=12").out())
        .contains("-3840 LSB, from b * b", "sqrt(#5)");
  }

  @Test
  void anArmNotTakenCostsAndRaisesNothing() {
    Table steps = table("explain(x: 20) { x < 0 ? x*x : x + 1 }");
    Table square = steps.where(steps.stringColumn("expression").isEqualTo("x * x"));

    assertThat(square.stringColumn("flags").get(0)).isEqualTo("(not taken)");
    assertThat(square.intColumn("cycles").get(0)).isZero();
    assertThat(steps.toString()).doesNotContain("overflow");
  }

  @Test
  void ofManyRowsTheWorstIsExplained() {
    assertThat(explain("x*0.3", "x=1,-7,2").out())
        .contains("the worst of 3")
        .containsPattern("(?m)^ +1  x +-7 ");
  }

  @Test
  void whereNoResultExistsThereAreNoShares() {
    List<Map<String, String>> rows = Fixlab.rows(explain("sqrt(x)", "x=-1 --csv").out());
    assertThat(rows.get(1))
        .containsEntry("exact", "")
        .containsEntry("share_lsb", "")
        .containsEntry("flags", "domain");
  }

  @Test
  void aHugeExpressionIsRefused() {
    Command.Result result = explain("x" + "+x".repeat(1000), "x=0");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("at most 1,000");
  }

  @Test
  void aCountOfZeroIsNoValue() {
    assertThat(Fixlab.rows(Fixlab.run("explain", "x << 0", "x=1", "--csv").out()))
        .extracting(row -> row.get("expression"))
        .containsExactly("x", "x << 0", "(entry and return)");
  }

  @Test
  void flagsOfTheOtherRowsAreTold() {
    assertThat(Fixlab.run("explain", "1/x", "x=3,0").out())
        .containsPattern("div0 +division by zero on 1 row, first at x=0");
  }
}
