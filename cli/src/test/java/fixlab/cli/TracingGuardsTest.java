package fixlab.cli;

import static fixlab.cli.Fixlab.groovy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.dsl.script.GroovySession;
import groovy.lang.GroovyShell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** Fixed-point and traced values where Groovy's own code would not know them. */
class TracingGuardsTest {
  private static String shown(Object value) {
    return String.valueOf(value instanceof Table table ? table.column("avr").asList() : value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          avr(x: [0, 2]) { (x > 1) == true ? 5 : 6 }                        # [6.0, 5.0]
          avr(x: [0, 2]) { x in [1, 2] }                                    # [0.0, 1.0]
          avr(x: [0, 2]) { (x > 1) ^ (x < 5) ? 1 : x instanceof Fix88 ? 2 : 3 } # [1.0, 2.0]
          def sub(b, a) { b - a }; avr(a: 1, b: 5, this.&sub)               # [4.0]
          def f = { k, b, a -> k * (b - a) }; avr(a: 1, b: 5, f.curry(2))   # [8.0]
          def f = { b, a, k -> k * (b - a) }; avr(a: 1, b: 5, f.rcurry(2))  # [8.0]
          def f = { b, k, a -> k * (b - a) }; avr(a: 1, b: 5, f.ncurry(1, 2)) # [8.0]
          avr(a: 1, b: 5, { b, a -> b - a } >> { -it })                     # [-4.0]
          avr(a: 1, b: 5, { b, a -> b - a }.trampoline())                   # [4.0]
          g = 3; avr(x: 2, { k -> k * g * x }.curry(2))                     # [12.0]
          [2.fix88 in [1, 2, 3], [1.5.fix88] == [1.5], 2 in [2.fix88] as Set, [a: [1.fix88, 3]] != [a: [1, 3]]] # [true, true, true, false]
          switch (2.fix88) { case 1 -> 'a'; case 2 -> 'b'; default -> 'c' } # b
          def a = 1.5.fix88; { -> double d = a; [a as double, (int) a, (int) -a, d, a as String] }() # [1.5, 1, -1, 1.5, 1.5]
          def a = 1.5.fix88; [sprintf('%.2f %s', a, a), String.format('%.1f', a), '%e'.formatted(a), sprintf('%.0f', [2.fix88])] # [1.50 1.5, 1.5, 1.500000e+00, 2]
          def l = [2, 1, 2]*.fix88; [l.max(), l.count(2.fix88), l.unique(false), l.take(1), l.remove(0), l.sum()] # [2, 2, [2, 1], [2], 2, 3]
          [[1.5.fix88, 3]].contains([1.5.fix88, 3])                         # true
          def calls = 0, seen = []; avr(x: [1, 2]) { calls++; seen << x; x }; [calls, seen.size()] # [1, 1]
          avr(x: [1, 2]) { t = x * x; t + 1 }                               # [2.0, 5.0]
          def sum = 0; avr(x: 1.5) { 2.times { sum += x }; sum }            # [3.0]
          avr(state: [n: 0], x: [1, -1, -1]) { def next = { n + 1 }; n = x > 0 ? next() : n } # [1.0, 1.0, 1.0]
          avr(state: [n: 0], x: [1, 2]) { def add = { n += it }; add(x); add(1); n } # [2.0, 5.0]
          avr(x: [1, 2]) { try { [].first() } catch (NoSuchElementException e) { x } } # [1.0, 2.0]
          avr(x: [1, 2]) { x * Math.sqrt(4) * new Random(1).nextInt(1, 2) } # [2.0, 4.0]
          def buf = [0, 0]; avr(x: [1, 2]) { buf[0] = x; buf[1] = x * x; buf[0] + buf[1] } # [2.0, 6.0]
          def cache = [:]; avr(x: [1, 2]) { x * cache.computeIfAbsent(3) { it * it } } # [9.0, 18.0]
          def k; avr(x: [1, 2]) { if (k == null) { k = 3 }; x * k }         # [3.0, 6.0]
          def log = []; avr(x: [1, 2]) { log.addAll([x, x]); x }            # [1.0, 2.0]
          def ops = [sq: { it * it }]; avr(x: [1, 2]) { ops.sq(x) }         # [1.0, 4.0]
          def e = new Expando(sq: { it * it }); avr(x: [1, 2]) { e.sq(x) }  # [1.0, 4.0]
          avr(x: [1, 2]) { Optional.ofNullable(null).orElseGet { Tuple.tuple(x, 1).v1 + Map.entry(1, x).value } } # [2.0, 4.0]
          avr(x: [1, 2]) { def q = new ArrayDeque([x, x * x]); q.remove() + q.element() } # [2.0, 6.0]
          avr(x: [1, 2]) { java.util.stream.Stream.iterate(x) { it + it }.limit(3).toList().last() } # [4.0, 8.0]
          @groovy.transform.TailRecursive def p(v, int n, a) { n == 0 ? a : p(v, n - 1, a * v) }; avr(x: [1, 2]) { p(x, 3, 1) } # [1.0, 8.0]
          [[0, 0.fix88], [1, 1.fix88]].indexOf([1, 1.fix88])                # 1
          [[i: 0, v: 0.fix88], [i: 1, v: 1.fix88]].indexOf([v: 1.fix88, i: 1]) # 1
          record S(int i, Fix88 v) {}; new S(1, 1.fix88) == new S(1, 1.fix88) # true
          [b: 1, a: 2.fix88].sort().keySet()                                # [a, b]
          def a = [2, 0, 1]*.fix88 as Object[]; Arrays.sort(a, 0, 2); a as List # [0, 2, 1]
          [1, 2.fix88].getClass().simpleName                                # ArrayList
          double d = 1; d += 1.5.fix88; d                                   # 2.5
          def rows = ['a b', 'c'].collect { it.split(' ') }; [rows.count { it.length == 2 }, rows.grep { it.length == 1 }.size()] # [1, 1]
          class O { def f(String s) { 1 }; def f(Object o) { 2 } }; new O().with { f((Object) 'a') } # 2
          class G { def n = 0; def getV() { n++ }; void setV(v) {} }; def g = new G(); g.with { v += 1; v -= 1 }; g.v -= 1; g.n # 3
          def m = [a: [1, 2, 3]], i = 0, l = [1, 2]; m.a -= 1; m['a'] += 4; l[i++] += 5; [m.a, l, i] # [[2, 3, 4], [6, 2], 1]
          """)
  void isRight(String code, String expected) {
    assertThat(shown(groovy(code))).isEqualTo(expected);
    assertThat(shown(new GroovyShell().evaluate(withImports(code))))
        .as("in stock Groovy")
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          avr(x: [1, 5]) { (0..2).containsWithinBounds(x) ? 1 : 0 }         # containsWithinBounds needs one value
          avr(x: [1, 5]) { x == true ? 1 : 0 }                              # compare it with 0
          avr(x: [1, 5]) { (1..x).sum() }                                   # depends on the inputs
          avr(x: [1, 5]) { try { while (x > 1) { x -= 1 }; x } catch (e) { 3 } } # depends on the inputs
          avr(x: [1, 5]) { try { x > 1 ? [].first() : 2 } catch (e) { 3 } } # give both arms a value
          def prev = 0; avr(state: [y: 0], x: [1, 2, 4]) { y = x - prev; prev = x; y } # it belongs in state
          def k = 0; avr(x: [1, 2]) { k++; x * k }                          # k would carry
          def k = 0; assembly { k++; x * k }                                # k would carry
          def h = [0]; avr(x: [1, 2]) { h << x; h[-2] }                     # h would carry
          def h = [1, 2]; avr(x: [1, 2]) { Collections.rotate(h, 1); x * h[0] } # h would carry
          def i = [1, 2].iterator(); avr(x: [1, 2]) { x * i.next() }        # i would carry
          class D { static p = 0; static of(v) { def d = v - p; p = v; d } }; avr(x: [1, 2]) { D.of(x) } # p would carry
          class D { def p = 0; def all() { avr(x: [1, 2]) { def d = x - p; p = x; d } } }; new D().all() # would carry
          def delay() { def p = 0; return { def o = p; p = it; o } }; def d = delay(); avr(x: [1, 2]) { d(x) } # p would carry
          @groovy.transform.CompileStatic class C { static int n; static int next() { ++n } }; avr(x: [1, 2]) { x * C.next() } # n would carry
          avr(x: [1, 2]) { x + Math.random() }                              # make it an input
          avr(x: [1, 2]) { x + new Random().nextDouble() }                  # make it an input
          avr(state: [n: 0], x: [1, -1, -1]) { def bump = { n = n + 1 }; x > 0 ? bump() : n; n } # n is changed in an arm
          avr(state: [n: 0], x: [1, -1]) { def reset = { n = 5 }; x > 0 ? reset() : 0 } # n is changed in an arm
          def f(Fix88 v) { 1 }; def f(v) { 2 }; avr(x: 1) { f(x) }          # its own name
          @groovy.transform.CompileStatic def t() { avr(x: [1, 5]) { [1, 2].contains(it) ? 1 : 0 } }; t() # statically compiled
          [1, 2, 3].contains(2.fix88)                                       # convert them all
          [1.fix412].contains(1.fix88)                                      # another format
          [1, 2.fix88, 0].max()                                             # convert them all
          2.fix88 in 1..3                                                   # convert them all
          [2: 'a'][2.fix88]                                                 # convert them all
          ([1.fix88] as Set) == ([1] as Set)                                # convert them all
          Math.sin(1.5.fix88)                                               # sin(x)
          avr(x: [1, 5]) { x in 0..2 ? 1 : 0 }                              # x >= 0 && x <= 2
          avr(x: [1, 5]) { [1, 2].contains(x) ? 1 : 0 }                     # x in [1, 2]
          def first = true; avr(x: [1, 2]) { def y = first ? 0 : x; first = false; y } # first would carry
          def k = 0; avr(x: [1, 2]) { k++; k > 2 ? x : -x }                 # k would carry
          def b = [0]; avr(x: [1, 2]) { def d = x - b[0]; b[0] = x; d }     # b would carry
          def b = [0]; avr(x: [1, 2]) { b[0] = x }; avr(x: [1, 2]) { x > 1 ? b.set(0, x).with { 1 } : 2; b[0] } # b is changed in an arm
          class D { def p = 0; def of(v) { def d = v - p; p = v; d } }; def f = new D().&of; avr(x: [1, 2]) { f(x) } # f would carry
          class D { def p = 0; def of(v) { def d = v - p; p = v; d } }; avr(v: [1, 2], new D().&of) # would carry
          class D { def p = 0; def f = { def d = it - p; p = it; d } }; def f = new D().f; avr(x: [1, 2]) { f(x) } # would carry
          def f = { h, v -> h << v; h[-2] }.curry([0]); avr(x: [1, 2]) { f(x) } # f would carry
          def f = new Random(1).&nextDouble; avr(x: [1, 2]) { x + f() }     # f would carry
          def f = [1, 2].iterator().&next; avr(x: [1, 2]) { x + f() }       # f would carry
          @Singleton class D { def p = 0 }; avr(x: [1, 2]) { x * ++D.instance.p } # instance would carry
          class D { static p = 0; static up() { p++; 0 } }; avr(x: [1, 2]) { D.up(); x * D.getP() } # p would carry
          class D { static p = 0 }; def d = new D(); avr(x: [1, 2]) { x * ++d.p } # d would carry
          def n = 0; def s = new java.util.function.Supplier() { def get() { ++n } }; avr(x: [1, 2]) { x * s.get() } # would carry
          def t = ThreadLocal.withInitial { 0 }; avr(x: [1, 2]) { t.set(t.get() + 1); x * t.get() } # t would carry
          def b = new BitSet(); avr(x: [1, 2]) { b.flip(0); b.get(0) ? x : -x } # b would carry
          def t = new StringTokenizer('1 2'); avr(x: [1, 2]) { x * t.nextToken().toInteger() } # t would carry
          def c = avr(x: 1) { x }.column('x'); avr(x: [1, 2]) { c.append(1d); x * c.size() } # c would carry
          avr(x: [1, 2]) { x * [1, 2].shuffled()[0] }                       # make it an input
          def f = Math.&random; avr(x: [1, 2]) { x + f() }                  # make it an input
          @groovy.transform.CompileStatic double r() { Math.random() }; avr(x: [1, 2]) { x + r() } # make it an input
          avr(x: [1, 2]) { "$x" =~ /1/ ? 1 : 0 }                            # =~ needs one value
          avr(x: [1, 2]) { (x > 1) === true ? 1 : 0 }                       # === needs one value
          def f(boolean b) { 1 }; def f(v) { 2 }; avr(x: 1) { f(x > 0) }    # overloaded for boolean
          @groovy.transform.Canonical class P { def v }; def p = new P(1); avr(x: [1, 2]) { def q = new P(x); p.equals(q) ? 1 : 0 } # needs one value
          record P(def v) {}; new P(1) == new P(1.fix88)                    # convert them all
          Optional.of(1) == Optional.of(1.fix88)                            # convert them all
          def m = [l: [1.fix88]]; m.l -= 1                                  # convert them all
          def m = [(1): 0].withDefault { 0 }; m[1.fix88]++                  # convert them all
          def s = [1] as Set; s += 1.fix88                                  # convert them all
          def s = [1] as Set; s.addAll([1.fix88])                           # convert them all
          new HashSet([1, 1.fix88])                                         # convert them all
          [1, 2.fix88, 0].with { sort() }                                   # convert them all
          [a: 1, 2: 'b'][2.fix88]                                           # convert them all
          [2: 'b'].subMap([2.fix88])                                        # convert them all
          [[1, 2]].intersect([[1, 2.fix88]])                                # convert them all
          [1, 2].intersect([2.fix88])                                       # convert them all
          (0..2000).toList().contains(5.fix88)                              # convert them all
          avr(x: 1) { x }.column('x').contains(1.fix88)                     # convert them all
          def f(v = [1].contains(1.fix88)) { v }; f()                       # convert them all
          class E { def v = [1].contains(1.fix88) }; new E() # convert them all
          class L extends ArrayList {}; def l = new L(); l << 1; l.contains(1.fix88) # convert them all
          """)
  void isRefused(String code, String message) {
    assertThatThrownBy(() -> groovy(code))
        .hasMessageStartingWith("cell:1:")
        .hasMessageContaining(message);
    assertThatThrownBy(() -> new GroovyShell().evaluate(withImports(code)))
        .as("in stock Groovy")
        .hasMessageContaining(message);
  }

  @Test
  void aMethodOfAnEarlierCellTakesItsInputsByName() {
    var session = new GroovySession(value -> {});
    session.run("def sub(b, a) { b - a }");
    assertThat(shown(session.run("avr(a: 1, b: 5, sub)"))).isEqualTo("[4.0]");
    assertThat(shown(session.run("avr(a: 1, b: 5, this.&sub)"))).isEqualTo("[4.0]");
  }

  @Test
  void ordinaryGroovyKeepsItsMeaning() {
    String code =
        """
        import groovy.transform.*
        import static java.lang.Math.floorMod
        trait Named { String name = 'n'; def greet() { [name].collect { it + name }.first() } }
        enum Colour { RED(1), BLUE(2); final int v; Colour(int v) { this.v = v }; static of(n) { values().find { it.v == n } } }
        record Point(int x, int y) { Point { assert x >= 0 } }
        class Base { Base(c) { c() }; private secret = 1; static final int K = 2; def hi() { 'base' } }
        class Derived extends Base { def log = []
          Derived(n) { super({ n }); [1].each { log << n + it } }
          def hi() { super.hi() + Base.K + this.log }
          def inner(k) { def m = 1; new Runnable() { void run() { m += k } }.run(); m } }
        @CompileStatic class Fast { static int count
          static int sum(List<Integer> l) { int t = 0; l.each { t += it }; l.remove(0); count++; l.contains(2) && 2 in l ? t - 1 : 0 }
          static String kind(Object o) { if (o instanceof List) { return o.indexOf(1).toString() }; switch (o) { case Colour.RED: return 'red'; default: return 'other' } }
          static int lambda(List<Integer> l) { int k = 2; l.stream().map(v -> v - k).sorted().findFirst().get() } }
        @Field int field = 1
        @Memoized int slow(int n) { n < 2 ? field : slow(n - 1) + slow(n - 2) }
        def colour(c) { switch (c) { case Colour.RED: return 1; case String: return 2; case ~/9+/: return 3; case { it == 5 }: return 4; case 6..7: return 5; default: 0 } }
        def map = [a: 1].withDefault { 0 }; def nothing = null; def (p, q) = [1, 2]
        int[] ints = [1, 2]; long big = 1; char c = 'a'
        def swap = { (p, q) = [q, p]; map.b += 2; map['c']++; ints[0] <<= 2; big = 2.5; nothing ?= 3; field++ }
        swap()
        for (int i = 0, j = 3; i < j; i++) { [1].each { big += i } }
        def caught = { try { [1].subList(0, 5).sort() } catch (IndexOutOfBoundsException e) { 'caught' } }
        [(new Object() as Named).greet(), Colour.of(2), new Point(1, 2) == new Point(1, 2), new Derived(1).hi(), new Derived(1).inner(2),
         new Derived(1).with { it.@log }, Fast.sum([1, 2]), Fast.kind([1]), Fast.kind(Colour.RED), Fast.lambda([5, 3]), slow(10),
         [Colour.RED, 'a', 99, 5, 7, 8].collect(this.&colour), map.toMapString(), p, q, ints as List, big, nothing, null?.sort(), [[2, 1], null]*.sort(),
         floorMod(-1, 3), [3, 1].&indexOf.call(1), ['a'].collect(String::toUpperCase), [1, 2, 3] - 2, 'abc'[1..-1], (int) c, caught(),
         [1, 2]."${'con' + 'tains'}"(*[2]), [b: 1, a: 2].sort { k, v -> k.key <=> v.key }, [a: 1].count { k, v -> v > 0 }, [1].class.simpleName]
        """;
    assertThat(new GroovyShell().evaluate(code))
        .hasToString(
            "[nn, BLUE, true, base2[2], 3, [2], 2, 0, red, 1, 178, [1, 2, 3, 4, 5, 0], [a:1, b:2, c:1], 2, 1, [4, 2], 5, 3, null, [[1, 2], null],"
                + " 2, 1, [A], [1, 3], bc, 97, caught, true, {a=2, b=1}, 1, ArrayList]");
  }

  private static String withImports(String code) {
    return "import static fixlab.dsl.Dsl.*; import fixlab.fixcore.*; " + code;
  }
}
