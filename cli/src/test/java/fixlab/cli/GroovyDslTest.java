package fixlab.cli;

import static fixlab.cli.Fixlab.groovy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.fixcore.Fix88;
import groovy.lang.GroovyShell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class GroovyDslTest {
  /** A block keeps variables local, as they are in a script. */
  private static Object local(String code) {
    return groovy("{ -> " + code + " }()");
  }

  private static String column(String name, Object table) {
    return String.join(
        " ", ((Table) table).column(name).asList().stream().map(String::valueOf).toList());
  }

  @Test
  void aNumberOnTheLeftDoesNotTakeOverTheArithmetic() {
    assertThat(groovy("def a = 1.5.fix88; 2 * a * a - 1")).isEqualTo(Fix88.of(3.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [a + 1, 1 + a, a - 1, 1 - a, a * 2, 3 / a, a / 2d]  | [2.5, 2.5, 0.5, -0.5, 3, 2, 0.75]
          [-a, +a, a ** 2, a ** 0, a << 1, a >> 1]            | [-1.5, 1.5, 2.25, 1, 3, 0.75]
          [(a*a) ** 0.5, 4 ** a, a ** (a - a), hypot(a, 2), log2(8)] | [1.5, 8, 1, 2.5, 3.0]
          [1.5 == a, a == 1.5, 1 < a, a > 1, a != 2, 2 <= a]  | [true, true, true, true, true, false]
          [a < 200, a <=> 2, 0.1.fix88 == 0.1, a == 'a']      | [true, -1, true, false]
          [-128.fix88, -8.fix412, -2.fix88 ** 2]              | [-128, -8, -4]
          [0.fix88 ? 1 : 2, a ? 1 : 2, !0.fix88]              | [2, 1, true]
          [a.fix412 * 0.001, fix88(0.001.fix412), fix412(1)]  | [0.00146484375, 0, 1]
          [sqrt(2), sqrt(2.fix88), abs(-3), min(a, 1)]        | [1.4142135623730951, 1.4140625, 3, 1]
          [int2fix(3), fix2int(-a), float2fix(0.3), fix2float(a)] | [3, -2, 0.296875, 1.5]
          def (s, c) = SinCos(30); [s.bits(), c.bits(), SinCos(0).cos.bits()] | [129, 222, 260]
          """)
  void operatorsWorkOnFixedPointValues(String code, String expected) {
    assertThat(local("def a = 1.5.fix88; " + code)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          avr(x: [-1, 2]) { x < 0 ? -x : x }                              # 1.0 2.0
          avr(x: [-1, 0, 2]) { 0 == x ? 5 : 1 < x ? 6 : 7 }               # 7.0 5.0 6.0
          avr(x: [-2, 0, 2]) { x > -1 && !(x > 1) || x == 2 ? 1 : 0 }     # 0.0 1.0 1.0
          avr(x: [0, 2]) { x ? 3 : 4 }                                    # 4.0 3.0
          def a = 1.5; avr(a: 7) { a * 2 }                                # 14.0
          def a = 1.5; avr(a: 7) { [1, 2].sum { k -> a * k } }            # 21.0
          def x = [1, 2]; avr(x: x) { x = x + 1; x * x }; avr(x: x) { x } # 1.0 2.0
          k = 3; avr(x: 2) { k * x }                                      # 6.0
          def sq = { v -> v * v }; avr(x: 3) { sq(x) + sq(2) }            # 13.0
          avr(x: 2) { def y = 0; for (c in [1, 2, 3]) { y = y * x + c }; y } # 11.0
          avr(x: 1) { def y = x; for (def t = 0.fix88; t < 1; t += 0.25) { y += t }; y } # 2.5
          avr(x: 1, y: 5) { y, x -> y - x }                               # 4.0
          avr(x: 1, y: 5) { p, q -> p - q }                               # -4.0
          avr(x: 3) { it * it }                                           # 9.0
          avr(x: 4) { x.sqrt().max(1) + (x.fix412 >> 1).fix88 }           # 4.0
          avr(format: Fix412, x: 0.001) { x }                             # 9.765625E-4
          avr(x: 0.001.fix412) { x + 0.fix412 }                           # 9.765625E-4
          avr(x: 100, overflow: 'saturate', mcu: Mcu.ATMEGA328P) { -x - x } # -128.0
          avr(x: 0.999, rounding: Rounding.NEAREST) { x }                 # 1.0
          avr(x: 0..<0.01) { x }                                          # 0.0 0.00390625 0.0078125
          avr(x: (0..1).by(0.5)) { x }                                    # 0.0 0.5 1.0
          avr(x: '0x0180,2') { x }                                        # 1.5 2.0
          avr(x: 30) { def (s, c) = SinCos(x); s + c }                    # 1.37109375
          """)
  void aClosureIsTracedAndRunsOnTheAvr(String code, String expected) {
    assertThat(column("avr", local(code))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.5..0.5, 257",
    "-2..2, 1025",
    "0..<1, 256",
    "0..<128, 32768",
    "all, 65536",
    "random(7), 7",
    "1.fix88..2.fix88, 257"
  })
  void aRangeMeansEveryRepresentableValue(String values, int rows) {
    assertThat(((Table) groovy("avr(x: " + values + ") { x }")).rowCount()).isEqualTo(rows);
  }

  @Test
  void anOperationBetweenTwoFixedPointConstantsRunsOnTheAvr() {
    Object table = local("def a = 100.fix88, b = 2.fix88; avr { a * b }");
    assertThat(column("flags", table)).isEqualTo("overflow");
    assertThat(column("exact", table)).isEqualTo("200.0");
    assertThat(column("cycles", table)).isEqualTo(Fixlab.column("cycles", "100 * 2", "").get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          avr(x: 1) { while (x < 0) { x += 1 }; x }           # condition ? a : b
          avr(x: 1) { while (0 == x) { x += 1 }; x }          # condition ? a : b
          avr(x: 1) { while (x > 1) { x = x / 2 }; x }        # depends on the inputs
          avr(x: 1) { def y = 0; x < 0 ? (y = 1) : 2; y }     # no assignment
          avr(x: 1) { switch (x) { case 1: return 2 }; x }    # depends on the inputs
          avr(x: 1) { x in 1..2 ? 1 : 0 }                     # depends on the inputs
          avr(x: 1) { [1, 2].contains(x) ? 1 : 0 }            # depends on the inputs
          avr(x: 1, y: 2) { [x, y].max() }                    # use min, max
          avr(x: 1) { [0, x].max() }                          # use min, max
          avr(x: 1) { x ?: 2 }                                # depends on the inputs
          avr(x: 1) { Math.sin(x) }                           # not Math's
          avr(x: 1) { Fix88 y = x; y }                        # with def
          def f; f = { v -> v > 1 ? f(v / 2) : v }; avr(x: 1) { f(x) } # cannot depend on the inputs
          def kept; avr(x: 1) { kept = x }; avr(x: 1) { x + kept } # another avr
          avr(x: 1) { x ^ 2 }                                 # write x**2
          1.fix88 ^ 2                                         # write x**2
          avr(x: 1) { x << x }                                # plain whole number
          avr(x: 1) { x * 0.5.fix88 + fix(200, Fix88) }                           # 200 does not fit 8:8
          avr(x: [1, 200]) { x }                              # x: 200 does not fit 8:8
          avr(x: []) { x }                                    # x has no values
          avr(gain: 1) { gian }                               # did you mean gain?
          avr(x: 1) { sqr(x) }                                # did you mean sqrt?
          avr(x: 1) { abs(x, x) }                             # abs does not take
          avr(x: 1) { x / 1.fix412 }                          # div(a, b, 16:16)
          avr(x: [1.fix88, 1.fix412]) { x }                   # an input has one format
          1.fix88 + 1.fix412                                  # 4:12
          avr(x: 1, format: 16) { x }                         # format: expected a format such as
          avr(error: 1) { error }                             # is a column
          avr(owner: 1) { owner }                             # another name
          avr(x: 1) { [x, x] }                                # one fixed-point value
          avr(a: all, b: all) { a * b }                       # summary
          """)
  void whatCannotBeRightIsRefusedWithItsLine(String code, String message) {
    assertThatThrownBy(() -> local(code))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("cell:1:")
        .hasMessageContaining(message);
  }

  @Test
  void stockGroovyGetsTheSameConditions() {
    String code = "fixlab.dsl.Dsl.avr(x: [0, 1]) { 0 == x ? 5 : x }";
    assertThat(column("avr", new GroovyShell().evaluate(code))).isEqualTo("5.0 1.0");
  }

  @Test
  void ordinaryGroovyKeepsItsMeaning() {
    String code =
        """
        import groovy.transform.*
        @CompileStatic boolean above(Fix88 a, int n) { n < a && a + 1 != a && 1.5 == a }
        @TailRecursive long sum(long n, long total) { n == 0 ? total : sum(n - 1, total + n) }
        class Box { int size = 1 < 2 ? 3 : 4; Box(int n) { this(n > 0 && n < 9) }; Box(boolean b) {} }
        int fib(int n) { n < 2 ? n : fib(n - 1) + fib(n - 2) }
        def log = []
        def note = { log << it; it }
        def text = 'abc'
        assert !(1 > 2) && !''
        if (!text) { throw new Error() }
        [note(0) && note(1), note(2) || note(3), note('') ? note(4) : note(5), log,
         null?.size() ?: 'none', text != null && text < 'b', [1, 2] == [1, 2], 1 == 1.0,
         text instanceof String s && s.size() == 3, text instanceof String t ? t.size() : 0,
         2 in 1..3, switch (text) { case 'abc' -> 1 > 0 ? 'y' : 'n'; default -> 'z' },
         [3, 1].sort { p, q -> p <=> q }, java.util.stream.Stream.of(1).map(v -> v > 0 ? 7 : 8).toList(),
         above(1.5.fix88, 1), sum(100000, 0), new Box(1).size, fib(10)]
        """;
    assertThat(groovy(code))
        .hasToString(
            "[false, true, 5, [0, 2, , 5], none, true, true, true, true, 3, true, y, [1, 3], [7],"
                + " true, 5000050000, 3, 55]");
  }

  @Test
  void choicesNestToAnyDepth() {
    String code =
        "avr(x: ['0x0001', '0x0300'].join(',')) { def y = x; (1..1000).each { k -> y = x == k / 256 ? -x : y }; y }";
    assertThat(Fixlab.groovy(code + ".column('avr').asList()")).hasToString("[-0.00390625, -3.0]");
  }
}
