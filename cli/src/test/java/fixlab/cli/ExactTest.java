package fixlab.cli;

import static fixlab.cli.Fixlab.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The column {@code exact} is the real result, where a double's would be another. */
class ExactTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          floor(x/0.1);                x=0.3;                      3
          x*3 <= 0.3;                  x=0.1;                      1
          x + 0.2 == 0.3 ? 5 : 6;      x=0.1;                      5
          x*3 - 0.3;                   x=0.1;                      0
          !(x*3 - 0.3);                x=0.1;                      1
          1/(x*3 - 0.3);               x=0.1;                      ''
          sqrt(0.3 - x*3);             x=0.1;                      0
          floor(x/49*49);              x=1;                        1
          floor(x);                    x=0.99999999999999999999;   0
          x < 0.10000000000000000001;  x=0.1;                      1
          x + 1e-300 > x;              x=1;                        1
          floor(x - 1e-999);           x=1;                        0
          sqrt(x)*sqrt(x) == x;        x=2;                        1
          floor(sqrt(x)*sqrt(x));      x=3;                        3
          floor(sqrt(x)*10);           x=0.49;                     7
          sin(x)**2 + cos(x)**2 >= 1;  x=0.3;                      1
          floor(2*cosd(x*3));          x=20;                       1
          sind(x*10) == 0;             x=18;                       1
          sind(x) == cosd(x);          x=45;                       1
          cos(x) < 1;                  x=1e-10;                    1
          """)
  void throughFloorsComparisonsDivisorsAndRoots(String expression, String words, String exact) {
    assertThat(column("exact", expression, words)).containsExactly(exact);
  }

  @Test
  void inALargeJobToo() {
    List<String> exact = column("exact", "floor(x/0.01) - x*100 + y", "x=0..1:0.01 y=0..0.5");
    List<String> y = column("y", "x + y", "x=0..1:0.01 y=0..0.5");
    assertThat(exact).hasSizeGreaterThan(10_000);
    for (int i = 0; i < exact.size(); i++) {
      assertThat(Double.valueOf(exact.get(i))).isCloseTo(Double.valueOf(y.get(i)), within(1e-9));
    }
  }

  @Test
  void aStepFunctionCarriesItsStateExactly() {
    assertThat(
            column(
                "exact",
                "p = p + 0.1; p = p >= 0.8 ? p - 0.8 : p; p == 0",
                "--state p=0 --steps 16"))
        .containsExactly("0000000100000001".split(""));
    assertThat(column("exact", "p = p + 1/3; floor(p)", "--state p=0 --steps 30").get(29))
        .isEqualTo("10");
  }

  @Test
  void aStateThatOnlyNearsItsLimitIsNeverSaidToReachIt() {
    List<String> exact = column("exact", "y = y + (1 - y)/8; floor(y)", "--state y=0 --steps 2000");
    assertThat(exact.subList(0, 500)).containsOnly("0");
    assertThat(exact).containsOnly("0", "");
  }

  @Test
  void aStepFunctionThatMagnifiesRoundingIsRightOrEmpty() {
    assertThat(column("exact", "y = 11*y - 1", "--state y=0.1 --steps 300"))
        .hasSize(300)
        .containsOnly("0.1");
    List<String> chaos = column("exact", "y = 4*y*(1 - y)", "--state y=0.1 --steps 400");
    BigDecimal y = new BigDecimal("0.1");
    for (String exact : chaos.stream().takeWhile(each -> !each.isEmpty()).toList()) {
      y =
          y.multiply(BigDecimal.ONE.subtract(y))
              .multiply(BigDecimal.valueOf(4), new MathContext(300));
      assertThat(Double.parseDouble(exact)).isCloseTo(y.doubleValue(), within(1e-7));
    }
    assertThat(chaos.indexOf("")).isGreaterThan(150);
    assertThat(
            Fixlab.run("eval", "y = 4*y*(1 - y)", "--state", "y=0.1", "--steps", "400", "--summary")
                .out())
        .contains((400 - chaos.indexOf("")) + " rows, left out");
    assertThat(chaos.subList(chaos.indexOf(""), 400)).containsOnly("");
    assertThat(column("exact", "y = (y + sqrt(2))/2; y >= sqrt(2)", "--state y=0 --steps 400"))
        .containsOnly("0", "");
  }

  @Test
  void aDoubleMeansTheDecimalThatItWasWrittenAs() {
    assertThat(Fixlab.groovy("avr(x: [0.3d, 0.7d]) { floor(x / 0.1d) }.column('exact').asList()"))
        .hasToString("[3.0, 7.0]");
  }

  @Test
  void explainHasTheSameReference() {
    var rows = Fixlab.rows(Fixlab.run("explain", "floor(x/0.1)", "x=0.3", "--csv").out());
    assertThat(rows.get(3)).containsEntry("exact", "3");
  }

  @Test
  void agreesWithPythonsFractions() {
    Random random = new Random(2);
    List<String> expressions = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      expressions.add(expression(random, 3));
    }
    String script =
        """
        import re, sys
        from fractions import Fraction as F
        from math import floor
        for text in sys.argv[1:]:
            for tenths in range(-10, 11):
                try:
                    print(float(eval(re.sub(r"[0-9.]+", r"F('\\g<0>')", text), globals(), {"x": F(tenths, 10)})))
                except ZeroDivisionError:
                    print("NaN")
        """;
    List<Object> words = new ArrayList<>(List.of(Tools.python("fractions"), "-c", script));
    words.addAll(expressions);
    var expected = Command.of(words.toArray()).output().lines().iterator();
    for (String expression : expressions) {
      for (String exact : column("exact", expression, "x=-1..1:0.1")) {
        double real = Double.parseDouble(expected.next());
        assertThat(exact.isEmpty() ? Double.NaN : Double.parseDouble(exact))
            .as(expression)
            .isCloseTo(real, within(Double.isNaN(real) ? 0 : 1e-9 * Math.abs(real)));
      }
    }
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? "x" : "0." + (1 + random.nextInt(9));
    }
    String[] forms = {
      "(%s + %s)",
      "(%s - %s)",
      "(%s * %s)",
      "(%s / %s)",
      "floor(%s / %s)",
      "((%s <= %s) * 1)",
      "((%s == %s) * 1)"
    };
    return forms[random.nextInt(forms.length)].formatted(
        expression(random, depth - 1), expression(random, random.nextInt(depth)));
  }
}
