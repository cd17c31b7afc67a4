package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.error.BadInputException;
import fixlab.dsl.script.GroovySession;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Closures made of Groovy's everyday forms, each run on plain numbers, on Fix88 values, and on the
 * AVR. All values are small and whole, so the three must agree unless fixlab refuses.
 */
class ClosurePropertyTest {
  private static final int CLOSURES = Integer.getInteger("expressions", 50);

  /** In a form, N is a number, B a Boolean and K a constant. A form after ! may be refused. */
  private static final List<String> NUMBERS =
      """
      (N + N)
      (K - N)
      (N * 2)
      (B ? N : N)
      min(N, K)
      abs(N)
      [N, K, N].sum()
      [N, K].inject { a, b -> a - b }
      (1..2).collect { k -> k * N }.last()
      [p: N, q: K].with { p - q }
      [[N, 2], [N, 1]].sort { it[1] }.first()[0]
      [N, N].reverse().withIndex().collect { v, i -> v + i }.head()
      [N].stream().map(v -> v + 1).toList()[0]
      [N, N].with { l -> def (p, q) = l; p - q }
      (this.&sub)(N, N)
      (this.&sub).curry(K)(N)
      ({ v -> v + 1 } >> { v -> -v })(N)
      { -> def t = N; 2.times { t += K }; t }()
      { -> def l = []; l << N; l[1] = K; l[0] - l[1] }()
      { -> def box = new Box(held: N); box.add(K); box.held }()
      (B ? viaScriptVariable(N) : K)
      staticLeast(N, K)
      ![N, K].max()
      ![K, 1, 2].min { it * N }
      ![0, 1, 2].count(N)
      ![0, 1, 2].count { it < N }
      ![1, 2, N].unique().size()
      ![0, 1, 2].indexOf(N)
      !([0, 1, 2] - N).size()
      !{ -> def l = [0, 1]; l -= [N]; l.size() }()
      !([0: 5, 1: 6][N] ?: 7)
      ![0, 1, N].groupBy { it }.size()
      !([1, N] as Set).size()
      !"${N}".size()
      !(N ?: 3)
      !(N <=> K)
      !(N as int)
      !Math.abs(N)
      !(switch (N) { case 1 -> 4; case [2, 3] -> 5; default -> 6 })
      !(switch (1) { case [N] -> 4; default -> 6 })
      !{ -> if (B) { return 1 }; 2 }()
      !{ -> try { if (B) { 1 } else { 2 } } catch (e) { throw e } }()
      !{ -> def t = 0; def bump = { t = t + 1 }; B ? bump() : t; t }()
      !{ -> def l = [0]; B && l.add(1); l.size() }()
      !{ -> def box = new Box(held: 0); B ? box.add(1) : 0; box.held }()
      !{ -> def old = previous; previous = N; old }()
      !(++previous - previous.abs() + previous % 2)
      !{ -> history << N; history[-2] }()
      !{ -> def old = outer.held; outer.held = N; old }()
      !dice.nextInt(3)
      """
          .lines()
          .toList();

  private static final List<String> BOOLEANS =
      """
      (N < N)
      (K == N)
      (B && B)
      (B || B)
      (!B)
      (B == true)
      (false != B)
      (B == B)
      (B ? B : false)
      (N in [0, 1, K])
      (N !in [2, 3])
      (1 in [N, N])
      ([N, 1] == [K, 1])
      ([k: N] != [k: K])
      (N instanceof String)
      !(B & B)
      !(B ^ B)
      !(N in 0..2)
      !(0..2).containsWithinBounds(N)
      !(0..2).contains(N)
      ![N, 3].contains(1)
      ![[N]].contains([1])
      ![1, 2].with { contains(N) }
      !([1, 2].&contains)(N)
      ![[0], [1]]*.contains(N).any()
      ![1, 2].any { it == N }
      ![1, 2].intersect([N]).isEmpty()
      ![N].disjoint([0, 1])
      !([N].iterator().count(1) > 0)
      !(Collections.frequency([0, 1], N) > 0)
      !(B.toString() == 'true')
      !staticHas([0, 1], N)
      !staticIn([0, 1], N)
      """
          .lines()
          .toList();

  private static final String HELPERS =
      """
      import groovy.transform.CompileStatic
      class Box { def held; def add(v) { held = held + v } }
      def sub(b, a) { b - a }
      def viaScriptVariable(v) { scratch = v + 1; scratch - 2 }
      @CompileStatic Object staticLeast(Object a, Object b) { fixlab.dsl.Functions.min(a, b) }
      @CompileStatic boolean staticHas(List<Object> l, Object v) { l.contains(v) }
      @CompileStatic boolean staticIn(List<Object> l, Object v) { v in l }
      xs = [-2, 0, 1, 2, 1, 3]
      def plain(make) { def f = make(); xs.collect { f(it) as double } }
      def direct(make) { def f = make(); xs.collect { f(it.fix88) as double } }
      def traced(make) { avr(x: xs, make()).column('avr').asList() }
      """;

  private final GroovySession session = new GroovySession(value -> {});
  private final Random random = new Random(12);
  private boolean mayBeRefused;

  @Test
  void everyFormAloneIsRightOrRefused() {
    session.run(HELPERS);
    NUMBERS.forEach(form -> check(expand(form, 0)));
    BOOLEANS.forEach(form -> check(expand(form, 0) + " ? 1 : 0"));
  }

  @Test
  void nestedFormsAreRightOrRefused() {
    session.run(HELPERS);
    int compiled = 0;
    for (int i = 0; i < CLOSURES; i++) {
      compiled += check(expand("N", 3)) ? 1 : 0;
    }
    assertThat(compiled).isBetween(CLOSURES / 3, CLOSURES - 1);
  }

  /** Returns whether the closure was compiled. */
  private boolean check(String body) {
    session.run(
        "make = { -> def previous = 0, history = [0], outer = new Box(held: 0), dice = new Random(1)\n"
            + "return { x -> def result = %s; result } }".formatted(body));
    Object plain = session.run("plain(make)");
    List<Boolean> ran = new ArrayList<>();
    for (String way : List.of("direct", "traced")) {
      Optional<Object> result = attempt(way + "(make)", body);
      result.ifPresent(values -> assertThat(values).as(way + ": " + body).isEqualTo(plain));
      ran.add(result.isPresent());
    }
    mayBeRefused = false;
    return ran.get(1);
  }

  private Optional<Object> attempt(String code, String body) {
    try {
      return Optional.of(session.run(code));
    } catch (BadInputException refusal) {
      assertThat(mayBeRefused || refusal.getMessage().contains("does not fit"))
          .as(code + ": " + body + "\n" + refusal.getMessage())
          .isTrue();
      assertThat(refusal.getMessage())
          .as(body)
          .matches("(?s)cell:\\d+: .*; .*")
          .doesNotContain("Exception");
      return Optional.empty();
    }
  }

  private String expand(String form, int depth) {
    mayBeRefused |= form.startsWith("!");
    return Pattern.compile("\\b[NBK]\\b")
        .matcher(form.replaceFirst("^!", ""))
        .replaceAll(hole -> Matcher.quoteReplacement(fill(hole.group(), depth)));
  }

  private String fill(String hole, int depth) {
    if (hole.equals("K")) {
      return String.valueOf(random.nextInt(4));
    }
    if (depth == 0) {
      return hole.equals("N") ? "x" : "(x > " + random.nextInt(2) + ")";
    }
    boolean safe = random.nextInt(5) > 0;
    List<String> forms =
        (hole.equals("N") ? NUMBERS : BOOLEANS)
            .stream().filter(form -> form.startsWith("!") != safe).toList();
    String form = forms.get(random.nextInt(forms.size()));
    // Groovy forbids a name that an enclosing closure has.
    return "("
        + expand(
            form.replaceAll("(?<![.\\w])(a|b|i|k|l|t|v|e|box|old|bump|p|q)\\b(?!:)", "$1" + depth)
                .replaceAll("\\b([pq]):", "$1" + depth + ":"),
            random.nextInt(depth))
        + ")";
  }
}
