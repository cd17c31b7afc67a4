package fixlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.compiler.parse.Parser;
import fixlab.dsl.script.GroovySession;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a notebook offers beyond the table: plots, variables, help and proofs. */
@Tag("slow")
class TeachingIT {
  private static Kernel kernel;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    kernel = new Kernel(folder);
    Files.copy(
        Tools.checkout().resolve("notebooks/examples/mul88.S"), folder.resolve("my <b> mul.S"));
  }

  @AfterAll
  static void stop() throws IOException {
    if (kernel != null) {
      kernel.close();
    }
  }

  private static String text(String code) {
    return String.join("\n", kernel.run(code).texts);
  }

  @Test
  void aPlotIsStaticSvgAboveTheSummary() {
    Kernel.Reply reply = kernel.run("%avr --plot sin(x) where x=all");

    assertThat(reply.svgs.get(0)).startsWith("<svg ").doesNotContain("<script", "href");
    assertThat(reply.texts.get(0))
        .isEqualTo("plot of sin(x): value; error in LSBs; cycles; rows by error");
    assertThat(reply.texts.get(1)).startsWith("rows ");
    assertThat(kernel.run("Table drawn = %avr --plot x*x where x=0..2\nhistogram(drawn)").svgs)
        .hasSize(2)
        .allMatch(svg -> svg.startsWith("<svg "));
    assertThat(kernel.run("%%avr\ndisplay plot(avr(x: 0..1) { x })\n1.5.fix88").texts).hasSize(2);
  }

  @Test
  void aBackslashContinuesALine() {
    String whole = text("%avr a*b where a=1.5 b=2");

    assertThat(text("%avr a*b \\\n  where a=1.5 \\\r\n  b=2")).isEqualTo(whole);
    assertThat(text("double two = 2;\n%avr a*b where \\\n  a=1.5 b=two")).isEqualTo(whole);
  }

  @Test
  void aDesignComesWithItsPlot() {
    Kernel.Reply reply =
        kernel.run("Table designs = %avr --design n/3 where n=0..15@uint8 --tolerance 1\ndesigns");

    assertThat(reply.svgs.get(0)).contains("flash in bytes");
    assertThat(reply.texts.get(reply.texts.size() - 1)).contains("proven", "all 16 inputs");
  }

  @Test
  void aValueShowsItsBits() {
    Kernel.Reply reply = kernel.run("Fix88.of(-1.5)");

    assertThat(reply.texts).containsExactly("-1.5 = 0xfe80 = 1 1111110.10000000 in 8:8");
    assertThat(reply.htmls.get(0))
        .contains("colspan=\"7\"", ">sign<", ">fraction<", "-2<sup>7<", "2<sup>-8<");
    assertThat(text("%%avr\n1.5.fix412")).isEqualTo("1.5 = 0x1800 = 0 001.100000000000 in 4:12");
  }

  @Test
  void onlyFlaggedRowsAreMarked() {
    assertThat(
            kernel
                .run("%avr x*x where x=1,12,2")
                .htmls
                .get(0)
                .lines()
                .filter(line -> line.startsWith("<tr style=")))
        .singleElement()
        .asString()
        .contains("overflow");
  }

  @Test
  void explainAndCompareAreMagicsToo() {
    assertThat(text("%avr --explain x * 0.3 where x=10")).contains("share_lsb", "-8 LSB, from 0.3");
    assertThat(text("%avr explain x * 0.3 where x=10")).contains("share_lsb");
    assertThat(text("%avr explain * 2 where explain=1")).contains("0x0200");
    assertThat(text("%avr --compare a/b vs divfix(a, b) where a=1 b=1..9"))
        .containsPattern("(?m)^a/b .*\\ndivfix\\(a, b\\) ");
  }

  @Test
  void javaVariablesAreInputs() {
    kernel.run("double gain = 1.5; double[] xs = {1, 2}; var fine = Fix412.of(0.5);");

    assertThat(text("%avr gain * x where x=xs")).contains("0x0180", "0x0300");
    assertThat(text("%avr gain * 2 where gain=4")).contains("0x0800");
    assertThat(text("for (int gain : new int[] {3, 5}) {\n  %avr gain * x where x=1\n}"))
        .contains("0x0300", "0x0500");
    assertThat(text("%avr fine * 2")).contains("0x1000");
    kernel.run("var duty = Fixed.of(0.5, FixedType.of(\"u0:8\"));");
    assertThat(text("%avr duty * duty")).contains("0x40");
    assertThat(kernel.fail("%avr nothing * 2")).contains("^^^^^^^ nothing has no value");
  }

  @Test
  void groovyDefinitionsAreFunctionsAndInputs() {
    kernel.run(
        "%%avr\ndef level = 2\ndef clip(v) { v > level ? level : v }\ncube = { it * it * it }\nkept = avr(x: 0..1) { x }");

    assertThat(text("%avr cube(clip(x)) + level where x=1,3")).contains("0x0300", "0x0a00");
    assertThat(kernel.fail("%avr clip(1, 2)")).contains("^^^^ clip does not take 2");
    assertThat(text("Table fromGroovy = %avr kept\nfromGroovy.rowCount()")).isEqualTo("257");
    kernel.run("int level = 3;");
    assertThat(kernel.fail("%avr level")).contains("both Java and Groovy");
  }

  @Test
  void aCellsRoutineIsVerified() {
    kernel.run("%%avr asm\nlowadd: add r24, r22\n ret");

    assertThat(kernel.run("%avr --verify lowadd(a, b) vs a + b where a=0..0.25 b=0..0.25").stdout)
        .startsWith("all 4,225 inputs agree");
    assertThat(kernel.fail("%avr --verify lowadd(a, b) vs a + b"))
        .startsWith("first failing input: a=0x8000 b=0x8000");
    assertThat(kernel.run("%avr --verify sqrt(x) --tolerance 1").stdout)
        .contains("32,768 inputs agree within 1 LSB");
    assertThat(
            kernel.run("%avr verify 'my <b> mul.S' --entry mul88 --against 'a * b' a=1.5").stdout)
        .startsWith("all 65,536 inputs agree");
  }

  @Test
  void aLongProofShowsABarAndCanBeStopped() {
    Kernel.Reply reply = kernel.interrupt("%avr --verify divfixSlow(a, b)");

    assertThat(reply.bars.get(0)).startsWith("<progress ").contains("% done");
    assertThat(reply.traceback).isEqualTo("interrupted");
    assertThat(text("%avr 1 + 1")).contains("0x0200");
  }

  @Test
  void aFileNameOrAnExpressionWithMarkupStaysText() {
    assertThat(kernel.run("%avr call 'my <b> mul.S' --entry mul88 --trace a=1 b=2").htmls.get(0))
        .contains("my &lt;b&gt; mul.S")
        .doesNotContain("<b>");
    assertThat(kernel.run("%avr --compare --plot (a<b)>a vs a where a=0..1 b=1").svgs.get(0))
        .contains("(a&lt;b)&gt;a");
  }

  @Test
  void tabCompletes() {
    kernel.run("%%avr\ndef sqrtTwice(v) { sqrt(sqrt(v)) }");

    assertThat(kernel.complete("%av|")).containsExactly("%avr");
    assertThat(kernel.complete("%avr 1+sqrt| where"))
        .containsExactly("%avr 1+sqrt", "%avr 1+sqrtTwice", "%avr 1+sqrtfix", "%avr 1+sqrtfixSlow");
    assertThat(kernel.complete("Table t = %avr --ro|"))
        .containsExactly("Table t = %avr --rounding");
    assertThat(kernel.complete("%avr --format 4:|")).containsExactly("%avr --format 4:12");
    assertThat(kernel.complete("%avr --verify x --tol|"))
        .containsExactly("%avr --verify x --tolerance");
    assertThat(kernel.complete("%avr x where x=ra|")).containsExactly("%avr x where x=random:1000");
    assertThat(kernel.complete("%%avr\nheatm|")).containsExactly("%%avr\nheatmap");
    assertThat(kernel.complete("Math.sqr|")).containsExactly("Math.sqrt(");
  }

  @Test
  void shiftTabDocumentsEveryFunctionAndOption() {
    for (String name : Parser.functionNames()) {
      assertThat(kernel.inspect("%avr 1 + " + name + "(x|)").lines().findFirst().orElseThrow())
          .contains(name + "(");
    }
    for (String name : GroovySession.vocabulary()) {
      assertThat(kernel.inspect("%%avr\n" + name + "|").lines().findFirst().orElseThrow())
          .contains(name)
          .doesNotStartWith("Usage");
    }
    assertThat(kernel.inspect("%avr --sum|mary x")).startsWith("--summary\n\nOnly the figures");
    assertThat(kernel.inspect("%avr|"))
        .startsWith("Usage: %avr [OPTION]")
        .contains("%avr --explain");
  }

  @Test
  void twoThousandDifferentCellsLeaveMemoryFlat() {
    String measure =
        "System.gc(); System.gc(); Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()";
    long[] used = new long[5];
    for (int round = 0; round < used.length; round++) {
      int first = 500 * round;
      kernel.run(
          IntStream.range(first, first + 500)
              .mapToObj(i -> "%avr x * 0x" + Integer.toHexString(i) + " + sqrt(x) where x=1.5")
              .collect(Collectors.joining("\n")));
      used[round] = Long.parseLong(text(measure));
    }
    assertThat(used[4] - used[0]).as(Arrays.toString(used)).isLessThan(4_000_000);
  }
}
