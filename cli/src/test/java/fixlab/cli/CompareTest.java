package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class CompareTest {
  private static List<Map<String, String>> compare(String words) {
    Command.Result result = Fixlab.run((Object[]) ("compare --csv " + words).split(" "));
    assertThat(result.status()).as(result.err()).isZero();
    return Fixlab.rows(result.out());
  }

  @Test
  void eachRowIsTheSummaryOfItsExpressionAndMode() {
    List<Map<String, String>> rows =
        compare("1/x recip(x) x=-9..9:0.3 --rounding truncate,nearest");

    assertThat(rows)
        .extracting(row -> row.get("expression") + " " + row.get("rounding"))
        .containsExactly("1/x truncate", "1/x nearest", "recip(x) truncate", "recip(x) nearest");
    for (Map<String, String> row : rows) {
      assertThat(row)
          .containsAllEntriesOf(
              Fixlab.eval(
                      row.get("expression"),
                      "x=-9..9:0.3 --summary --rounding " + row.get("rounding"))
                  .get(0));
    }
  }

  @Test
  void bothFormatsGetTheSameNumbers() {
    List<Map<String, String>> rows = compare("x x=0..1 --format 8:8,4:12");

    assertThat(rows).extracting(row -> row.get("rows")).containsExactly("4097", "4097");
    // 8:8 drops up to fifteen sixteenths of its LSB from a 4:12 value.
    assertThat(rows).extracting(row -> row.get("worst_error_lsb")).containsExactly("0.9375", "0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x*x x+x x=1",
        "-x*x vs x+x x=1",
        "-x*x;x+x where x=1",
        "-x * x vs x + x where x=1"
      })
  void expressionsAreSetApartInAnyOfTheseWays(String words) {
    assertThat(compare(words))
        .extracting(row -> row.get("expression").replace(" ", ""))
        .containsExactly("-x*x", "x+x");
  }

  @Test
  void groovyNamesExpressionsAndListsOptions() {
    Table table =
        (Table)
            Fixlab.groovy(
                "compare(x: 12, overflow: ['wrap', 'saturate'], twice: { x + x }) { x * x }");

    assertThat(table.stringColumn("expression").asList())
        .containsExactly("twice", "twice", "x * x", "x * x");
    assertThat(table.doubleColumn("worst_error").asList())
        .containsExactly(0.0, 0.0, 256.0, 144 - 127.99609375);
    assertThat(table.toString()).contains("overflow_rows").doesNotContain("rounding", "div0_rows");
  }

  @Test
  void anErrorPointsIntoItsOwnExpression() {
    assertThat(Fixlab.run("compare", "x*x", "x^2", "x=1").err()).startsWith("x^2\n ^ ");
  }
}
