package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.dsl.script.GroovySession;
import fixlab.testkit.Command;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ScriptTest {
  @Test
  void anEarlierCellsMethodRefusesTheWrongArguments() {
    GroovySession session = new GroovySession(value -> {});
    session.run("def f(a, b = 2) { a * b }");
    assertThat(session.run("[f(3), f(3, 4), [1, 2].collect(f)]")).hasToString("[6, 12, [2, 4]]");
    assertThatThrownBy(() -> session.run("f(1, 2, 3)"))
        .hasMessageContaining("cell:1")
        .hasMessageNotContaining("deeply");
  }

  @TempDir Path folder;

  private Path script(String text) throws IOException {
    return Files.writeString(folder.resolve("my lab (1).groovy"), text);
  }

  @Test
  void aScriptGetsItsArgumentsAndTheClassesBesideIt() throws IOException {
    Files.writeString(
        folder.resolve("Clip.groovy"), "class Clip { static low(v) { 0 > v ? 0 : v } }");
    Path out = folder.resolve("out.txt");
    Path file =
        script("new File(args[1]).text = args[0] + avr(x: -1) { Clip.low(x) }.getString(0, 'hex')");
    assertThat(Fixlab.run("run", file, "--help", out).status()).isZero();
    assertThat(out).hasContent("--help0x0000");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
  void aScriptIsReadHoweverItWasSaved(String charset, boolean bom) throws IOException {
    String text =
        (bom ? "\ufeff" : "") + "// café\r\nassert 'é'.codePointAt(0) == 233\r\nassert 1 < 2.fix88";
    Path file = Files.write(folder.resolve("s.groovy"), text.getBytes(Charset.forName(charset)));
    assertThat(Fixlab.run("run", file)).isEqualTo(new Command.Result(0, "", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200.fix88              | 2 | 200 does not fit 8:8
          def x = 1; y = (x) - 1 | 2 | as a cast
          println(1 +* 2)        | 2 | Unexpected
          println nothing        | 2 | nothing has no value
          [].first()             | 2 | NoSuchElementException
          assert 1.fix88 == 2    | 1 | false
          """)
  void anErrorNamesTheLineWithoutAStackTrace(String line, int status, String message)
      throws IOException {
    Path file = script("// first\n" + line + "\n");
    Command.Result result = Fixlab.run("run", file);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err())
        .startsWith(file + ":2:")
        .contains(message, line)
        .doesNotContain("\tat ");
  }

  @Test
  void aMissingScriptIsNamed() {
    Command.Result result = Fixlab.run("run", folder.resolve("gone.groovy"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("gone.groovy");
  }

  @Test
  void definitionsLastFromCellToCell() {
    GroovySession session = new GroovySession(System.out::println);
    assertThat(
            session.run(
                "import java.time.Duration\ndef k = 3\ndouble half = 0.5\ndef (p, q) = [1, 2]"))
        .isNull();
    session.run("def scale(v) { k * v }\ndef sin(v) { v }");
    session.run("class Gain { def of(v) { v < 0 ? 0 : v } }");
    assertThatThrownBy(() -> session.run("import no.such.Thing\n1"))
        .hasMessageContaining("no.such");
    assertThat(
            session.run(
                "[avr(x: 2) { new Gain().of(scale(sin(x))) }.getString(0, 'avr'), half.class, q, Duration.ZERO]"))
        .hasToString("[6, class java.lang.Double, 2, PT0S]");
    session.run("class Gain { def of(v) { 7 } }\ndef k = 4");
    assertThat(session.run("scale(new Gain().of(0))")).isEqualTo(28);
  }

  @Test
  void aLongSessionDoesNotKeepItsClasses() {
    String loaded =
        Fixlab.jvm(ManyCells.class)
            .with("JDK_JAVA_OPTIONS", "-XX:SoftRefLRUPolicyMSPerMB=0 -XX:TieredStopAtLevel=1")
            .output();
    assertThat(Integer.parseInt(loaded.strip())).as("classes kept by 200 cells").isLessThan(100);
  }

  /** Prints by how many the loaded classes grow. Groovy's soft references must count as free. */
  static final class ManyCells {
    public static void main(String[] args) throws InterruptedException {
      GroovySession session = new GroovySession(System.out::println);
      int before = classesAfter(session, 0, 150);
      System.out.println(classesAfter(session, 150, 350) - before);
    }

    private static int classesAfter(GroovySession session, int from, int to)
        throws InterruptedException {
      for (int i = from; i < to; i++) {
        session.run("def t = avr(x: 1) { x + 0." + i + " }");
      }
      for (int i = 0; i < 5; i++) {
        System.gc();
        Thread.sleep(20);
        session.run("1");
      }
      return ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
    }
  }
}
