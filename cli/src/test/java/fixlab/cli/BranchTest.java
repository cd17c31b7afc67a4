package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code if} and early {@code return} on an input give on the AVR what plain Groovy gives, row by
 * row.
 */
class BranchTest {
  private static final String AGAINST_PLAIN_GROOVY =
      """
      def xs = [-3, -1.5, -0.25, 0, 0.5, 1, 2.75]
      def table = avr(x: xs, f)
      assert table['avr'].asList() == xs.collect { f(it.fix88) as double }
      assert table['java'].asList() == table['avr'].asList()
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f = { x -> if (x < 0) { -x } else { x } }",
        "f = { x -> if (x > 1) return 1; if (x < -1) return -1; x }",
        "f = { x -> if (x < 0) x = -x; x + 1 }",
        "f = { x -> def y; if (x < 0) y = 1 else if (x < 1) y = x else y = 3; y }",
        "f = { x -> def a = x, b = 1; if (a > b) { (a, b) = [b, a] }; a - 2 * b }",
        "f = { x -> if (x < 0) r = x * x else r = -x; r }; r = 'stale'",
        "f = { x -> r = x; if (x < 0) { t = r * 2; r = t + 1 }; r }",
        "f = { x -> def n = 0; 3.times { if (x > it) n += 1 }; n }",
        "f = { x -> for (int i = -2; i < 3; i++) { if (x < i) return i }; 9 }",
        "f = { x -> def y = x; if (x < 1) { if (x < 0) return 7; y = 2 * y }; y + 1 }",
        "f = { x -> if (x < 0) { def l = []; l << x << x; return l.sum() }; def t = x; t += 1; t }",
        "f = { x -> if (x >= 0) { x += 1 } else { return 5 }; if (2 > 1) { x += 1 }; x }",
        "static def clip(v, m) { if (v > m) { return m } else if (v < -m) { return -m }; v }; f = { x -> clip(x, 1) + clip(2 * x, 2) }",
        "def sorted(a, b) { if (a < b) return [a, b]; [b, a] }; f = { x -> sorted(x, 1 - x)[0] }",
        "f = { x -> def big = false; if (x > 1) big = true; big ? 1 : x }",
        "f = { x -> def unused; if (x > 0) unused = 'text'; x }",
        "f = { x -> final y; if (2 > 1) y = x else y = 0; y }",
        "f = { x -> try { if (x > 0) return 1; 2 } catch (e) { 3 } }",
      })
  void aBranchIsWhatGroovyDoes(String definition) {
    Fixlab.groovy(definition + "\n" + AGAINST_PLAIN_GROOVY);
  }

  @Test
  void soAreSeededPrograms() {
    Random random = new Random(16);
    for (int i = 0; i < Integer.getInteger("branches", 25); i++) {
      String body = statements(random, 3);
      Fixlab.groovy(
          "f = { x -> def a = x + 1, b = 1 - x\n"
              + body
              + "\na + b + x }\n"
              + AGAINST_PLAIN_GROOVY);
    }
  }

  private static String statements(Random random, int depth) {
    StringBuilder code = new StringBuilder();
    Supplier<String> name = () -> List.of("a", "b", "x").get(random.nextInt(3));
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      String value = name.get() + " - " + name.get() + " + " + random.nextInt(3);
      int kind = random.nextInt(depth > 0 ? 6 : 3);
      if (kind == 0 && count == 1 && depth < 3) {
        code.append("return ").append(value);
      } else if (kind < 3) {
        code.append(name.get()).append(" = ").append(value);
      } else {
        code.append(
            "if (%s < %s) {\n%s}"
                .formatted(name.get(), random.nextInt(3) - 1, statements(random, depth - 1)));
        code.append(random.nextBoolean() ? " else {\n" + statements(random, depth - 1) + "}" : "");
      }
      code.append('\n');
    }
    return code.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ v -= 1; y += v; if (y < 0) { y = -y; v = -v }; y }",
        "{ v -= 1; y += v; if (y >= 0) return y; v = -v; y = -y }",
        "{ def bounce = { if (y < 0) { y = -y; v = -v } }; v -= 1; y += v; bounce(); y }",
        "{ def turn = { y = -y; v = -v }; v -= 1; y += v; if (y < 0) turn(); y }",
      })
  void aBranchMayChangeTheState(String closure) {
    assertThat(
            Fixlab.groovy(
                "def v = 99; avr(state: [y: 4, v: 0], steps: 6) " + closure + "['avr'].asList()"))
        .hasToString("[3.0, 1.0, 2.0, 4.0, 5.0, 5.0]");
  }

  @Test
  void anEarlyReturnCostsWhatAChoiceDoes() {
    assertThat(Fixlab.groovy("assembly { if (x > 1) return 1; if (x < -1) return -1; x }"))
        .isEqualTo(Fixlab.groovy("assembly { x > 1 ? 1 : x < -1 ? -1 : x }"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "{ if (x > 1) 1 } # add an else",
        "{ def y; if (x > 1) y = 1; y } # give it a value before the if",
        "{ def y; if (x > 1) y = 1; y == null ? 0 : 1 } # give it a value before the if",
        "{ def s = 'a'; if (x > 1) s = 'b'; s == 'a' ? 0 : 1 } # must be a number",
        "{ def l = [0]; if (x > 1) l[0] = 1; l[0] } # is changed in an arm",
        "{ def n = 0; def up = { n++ }; if (x > 1) up(); n } # is changed in an arm",
        "{ def n = 0; 3.times { if (x > it) return; n += 1 }; n } # is changed in an arm",
        "{ def n = 0; def f = { if (x > 1) { n = 1; return 1 }; 2 }; f() + n } # is changed in an arm",
        "{ if (x > 1) fresh = 1; fresh } # is changed in an arm",
        "{ for (i in 0..2) { if (x > i) break }; x } # without break or continue",
        "{ if (x > 1) throw new Exception('no'); x } # no",
        "{ [1, 2].findResults { if (x > it) it }.size() } # add an else",
      })
  void whatBothArmsCannotShareIsRefused(String closure, String message) {
    assertThatThrownBy(() -> Fixlab.groovy("avr(x: [1, 2]) " + closure))
        .hasMessageContaining(message);
  }

  @Test
  void plainGroovyKeepsItsMeaning() {
    String code =
        """
        int sign(int n) { if (n < 0) return -1; if (n > 0) { 1 } else { 0 } }
        void add(list, n) { if (n == 0) return; list << n }
        def nothing(n) { if (n) 1 }
        def first() { outer: for (i in 1..3) { for (j in 1..3) { if (j == 2) continue outer; if (i == 2) return [i, j] } } }
        def seen = []
        [0, 4].each { add(seen, it) }
        [sign(-2), sign(2), sign(0), seen, nothing(0), first()]
        """;
    assertThat(Fixlab.groovy(code)).hasToString("[-1, 1, 0, [4], null, [2, 1]]");
  }

  @Test
  void mathNamesTheFunctionToUse() {
    assertThatThrownBy(() -> Fixlab.groovy("avr(x: 1) { Math.abs(x) }"))
        .hasMessageContaining("write abs(x)");
    assertThatThrownBy(() -> Fixlab.groovy("avr(x: 1) { x }['eror']"))
        .hasMessageContaining("did you mean error?");
  }
}
