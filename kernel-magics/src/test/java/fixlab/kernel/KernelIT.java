package fixlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelIT {
  private static Kernel kernel;
  private static Path prefix;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    prefix = folder.resolve("Lab 1 é");
    kernel = new Kernel(prefix);
  }

  @AfterAll
  static void stop() throws IOException {
    if (kernel != null) {
      kernel.close();
    }
  }

  private static List<String> cells(String html) {
    return Pattern.compile("<t[hd] [^>]*>([^<]*)<")
        .matcher(html)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  @Test
  void theMagicShowsItsTableAsHtmlAndAsText() {
    Kernel.Reply reply = kernel.run("%avr a*b where a=1.5 b=-2.25");
    assertThat(String.join(" ", cells(reply.htmls.get(0))))
        .matches(
            "a b exact java avr hex error error_lsb cycles flags"
                + " 1.5 -2.25 -3.375 -3.375 -3.375 0xfca0 0 0 [0-9]+ ");
    assertThat(reply.texts).singleElement().asString().contains("-3.375  0xfca0");
    assertThat(reply.htmls.get(0)).doesNotContain("<script", "http");
    assertThat(reply.stdout).isEmpty();
  }

  @Test
  void itTakesTheOptionsOfEval() {
    assertThat(kernel.run("%avr --format 4:12 -x * 2 where x=0x0001").texts.get(0))
        .contains("0xfffe");
    assertThat(cells(kernel.run("%avr x*x where x=all --summary").htmls.get(0)))
        .startsWith("rows", "65,536");
    assertThat(kernel.run("%avr --csv 1 + 2").stdout).contains("3,3,3,0x0300");
    assertThat(kernel.run("%avr --help").stdout).startsWith("Usage: %avr [OPTION]");
  }

  @Test
  void everyMagicOfACellIsShown() {
    assertThat(kernel.run("// two\n%avr 1 + 1\n\n%avr 2 + 2").texts).hasSize(2);
    assertThat(
            kernel.run("for (int i = 0; i < 2; i++) {\n  %avr 1 + 1\n}\n%avr 2 + 2\n// end").htmls)
        .hasSize(3)
        .allMatch(html -> html.contains("<table"));
  }

  @Test
  void aTableIsKeptForJavaCells() {
    assertThat(kernel.run("Table t = %avr x*x where x=1,2,3;").texts).isEmpty();
    assertThat(kernel.run("t.doubleColumn(\"avr\").sum()").texts).containsExactly("14.0");
    assertThat(kernel.run("var u = %avr x where x=0..1\nu.rowCount()").texts)
        .containsExactly("257");
    assertThat(kernel.run("u").htmls.get(0)).contains("237 more rows", "worst error");
  }

  @Test
  void javaCellsWorkAsEver() {
    assertThat(kernel.run("10 %7").texts).containsExactly("3");
    assertThat(kernel.run("int avr = 4;\n/*\n%avr x\n*/ \"= %avr é\" + 10 %avr").texts)
        .containsExactly("= %avr é2");
    assertThat(kernel.run("System.out.println(Fix88.of(1.5).toHexString() + \" é\")").stdout)
        .isEqualToNormalizingNewlines("0x0180 é\n");
    assertThat(kernel.run("display(\"<b>x</b>\", \"text/html\");").htmls).startsWith("<b>x</b>");
    assertThat(kernel.run("%classpath .\n1").texts).containsExactly("1");
    assertThat(kernel.fail("int i = \"x\";")).contains("incompatible types");
  }

  /** The jar has only part of fastutil and ICU4J; this is Tablesaw's use of both. */
  @Test
  void tablesawReadsSortsGroupsAndJoinsInACell(@TempDir Path folder) throws IOException {
    String text =
        "name,n,x,day,ok\n"
            + "café crème,1,1.5,2026-03-02,true\nthé,2,2.5,2026-03-03,false\n".repeat(20);
    Path csv = Files.write(folder.resolve("t.csv"), text.getBytes(StandardCharsets.UTF_16));
    kernel.run(
        "Table read = Table.read().csv(new java.io.File(\""
            + csv.toString().replace('\\', '/')
            + "\"));");
    kernel.run(
        "Table sums = read.sortOn(\"-day\", \"ok\").summarize(\"x\", tech.tablesaw.aggregate.AggregateFunctions.sum).by(\"name\");");

    assertThat(
            kernel
                .run(
                    "sums.joinOn(\"name\").inner(read.dropDuplicateRows()).sortOn(\"n\").write().toString(\"csv\")")
                .texts
                .get(0))
        .contains("café crème,30.0,1,1.5,2026-03-02,true", "thé,50.0,2");
    assertThat(
            kernel.run(
                    "read.summary().rowCount() > 0 && read.xTabCounts(\"name\", \"ok\").rowCount() == 3")
                .texts)
        .containsExactly("true");
  }

  @Test
  void textInATableStaysText() {
    String html =
        kernel
            .run("Table.create(tech.tablesaw.api.StringColumn.create(\"<i>\", \"<script>&\"))")
            .htmls
            .get(0);
    assertThat(cells(html)).containsExactly("&lt;i&gt;", "&lt;script&gt;&amp;");
  }

  @Test
  void groovyDefinitionsPersist() {
    assertThat(kernel.run("%%avr\ndef gain = 3\ndef scale(v) { gain * v }").texts).isEmpty();
    Kernel.Reply reply = kernel.run("%%avr\nprintln 7 %4\navr(x: -1) { x < 0 ? scale(x) : x }");
    assertThat(reply.stdout.strip()).isEqualTo("3");
    assertThat(cells(reply.htmls.get(0))).contains("0xfd00");
  }

  @Test
  void aRoutineOfACellBecomesAFunction() {
    assertThat(kernel.run("%%avr asm\n; 100 %avr\ntwice: lsl r24\n rol r25\n ret").texts)
        .containsExactly("defined twice");
    assertThat(cells(kernel.run("%avr twice(a) - a where a=1.5").htmls.get(0))).contains("0x0180");
    assertThat(kernel.run("Table own = %avr twice(a) where a=2\nown.getString(0, \"hex\")").texts)
        .containsExactly("0x0400");
    assertThat(kernel.run("%avr --trace twice(a) where a=1.5").htmls.get(0))
        .contains("twice cell:3", "r25=0x03");
    assertThat(kernel.run("%avr --profile twice(a) where a=1.5").htmls.get(0)).contains("rol r25");
    assertThat(kernel.run("%avr --assembly twice(a) * b").stdout).contains("; twice(a) * b");
    assertThat(kernel.fail("%%avr asm\nf: ldi r1, 0")).startsWith("cell:2: ldi takes r16");
  }

  @Test
  void aCellChecksTheAnswersRunSoFar(@TempDir Path folder) throws IOException {
    Path lab =
        Files.writeString(
            folder.resolve("my lab.groovy"),
            """
      lab version: 1, title: 'Halves'
      task('half') { routine 'half'; equal 'x >> 1'; check points: 2; cycles 6: 1 }
      task('neg') { expression 'neg'; equal '-x'; check points: 1 }
      """);
    String check = "%%avr check \"" + lab + "\"";
    kernel.run("%%avr asm\nhalf: lsr r25\n ror r24\n ret");
    assertThat(kernel.run(check).texts.get(0))
        .contains("x=0xff00", "expected 0xff80", "actual   0x7f80", "total: 0 of 4");
    kernel.run("%%avr asm\nhalf: asr r25\n ror r24\n ret");
    kernel.run("%%avr expr neg\n0 - x");
    assertThat(kernel.run(check).texts.get(0)).endsWith("total: 4 of 4");
  }

  @Test
  void anErrorIsItsMessageAlone() {
    String expected = "x^2\n ^ ^ is not a power here: write x**2, or for the bits xor(a, b)";
    assertThat(kernel.fail("%avr x^2 where x=1")).isEqualTo(expected);
    assertThat(kernel.fail("Table bad = %avr x^2 where x=1")).isEqualTo(expected);
    assertThat(kernel.fail("Table bad = %avr x + \"\\u0041%\" where x=1"))
        .startsWith("x + \"\\u0041%\"\n");
    assertThat(kernel.fail("%%avr\ndef a = 1\n200.fix88")).startsWith("cell:3: 200 does not fit");
    assertThat(kernel.fail("%%avr\ndef f(n) { f(n + 1) }\nf(0)")).contains("nested too deeply");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%avr --csv 1\n%avr --summary a/b where a=all b=all",
        "{ System.out.println(1); Thread.sleep(600_000); }",
        "%%avr\nprintln 1\nwhile (true) {}"
      })
  void theStopButtonEndsARunAndKeepsTheSession(String cell) {
    kernel.run("int kept = 42;");
    assertThat(kernel.interrupt(cell).traceback).contains("interrupted");
    assertThat(kernel.run("kept").texts).containsExactly("42");
    assertThat(kernel.run("%avr 1 + 1").texts.get(0)).contains("0x0200");
  }

  @Test
  void javasLiteralsCommentsAndRemaindersAreLeftAlone() {
    assertThat(kernel.run("\"\"\"\n%d and\n%avr x\nn =%s\n%%avr\"\"\"").texts)
        .containsExactly("%d and\n%avr x\nn =%s\n%%avr");
    assertThat(
            kernel.run(
                    "int n = 3; /* x =%s\n%d */ int r = 10\n%n; // y =%s\nr + \"a\\\\\" + '\"' + \"=%s\"")
                .texts)
        .containsExactly("1a\\\"=%s");
    assertThat(kernel.run("// a note\n/* and\nanother */\n%%avr\n6 * 7").texts)
        .containsExactly("42");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   %time 1 + 1             | has no magic %time
   %matplotlib inline      | has no magic %matplotlib
   %%time/1 + 1            | has no magic %%time
   %%bash                  | has no magic %%bash
   %arv 1                  | did you mean avr
   int k = 1;/%%avr/1      | start a new cell with it
   int f() { return (new int[0])[1]; } f() | in f, line 1
   """)
  void otherErrorsAreMessagesToo(String cell, String message) {
    assertThat(kernel.fail(cell.replace('/', '\n')))
        .contains(message)
        .doesNotContain("spencerpark", "java.base", "lineMagic");
  }

  @Test
  void aFileTellsWhatWasChosenFromIt(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("my scope.csv"), "t,X (V)\n0,1.5\n");
    Kernel.Reply reply = kernel.send("execute", "%avr x --input \"" + file + "\"");
    assertThat(reply.stderr).contains("took column 2 ('X (V)')");
    assertThat(reply.texts.get(0)).contains("0x0180");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "ipc"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Jupyter has no ipc there")
  @Tag("slow")
  void followsTheMessagingSpecification(String transport) {
    Command.of(
            Tools.python("jupyter_client"),
            Tools.checkout().resolve("kernel-magics/src/test/resources/kernel_messages.py"))
        .with("TRANSPORT", transport)
        .with("JUPYTER_PATH", prefix.resolve("share/jupyter"))
        .with("JDK_JAVA_OPTIONS", Bundle.BRIEF)
        .output();
  }
}
