package fixlab.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.jr.ob.JSON;
import fixlab.cli.Fixlab;
import fixlab.dsl.LabTests;
import fixlab.dsl.labfile.LabFile;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.labs.Labs;
import fixlab.labs.assignment.Lab;
import fixlab.testkit.Command;
import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Writing a lab, proving it, and handing it out. */
class LabFileTest {
  private static final String GOOD = "routine 'f'; equal 'x'; check points: 1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "routine 'f'; equal 'x'; check point: 1|did you mean points?",
        "routine 'f'; equals 'x'; check points: 1|say what the answer must equal",
        "routine 'f'; equal 'x'; chek points: 1|did you mean check?",
        "routine 'f'; equal 'x'; check 'x=1'|check is written like this",
        "routine 'f'; equal 'x'; check 'y=1', points: 1|y is no input of x",
        "routine 'f'; equal 'x'; check points: 1, hidden: true|a check that is not hidden",
        "routine 'f'; equal 'x'; check points: -1|0 or more",
        "routine 'f'; equal 'x'; check points: 0, hidden: true|some points",
        "routine 'f'; equal 'x^2'|write x**2",
        "routine 'f', file: 'f.S'|no ending",
        "routine 'f'; equal 'x'; check points: 1; check 'x=1@uint8', points: 1|name its format in the first check",
        "expression 'f', allow: 'gamma'|not gamma",
        "routine 'f', convention: 'codevision', accept: 'c'|accept only asm",
        "routine 'f'; equal 'x'; check points: 1; cycles 10: 1, 20: 2|cannot earn more",
        "routine 'f'; equal 'x'; check points: 1; check points: 1|a name of its own"
      })
  void aMistakeHasItsLineAndItsMend(String statements, String message) throws IOException {
    Command.Result result =
        Fixlab.run("check", SmallLabs.write(folder, "task('t') {\n" + statements + "\n}"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).containsPattern("lab.groovy:[23]:").contains(message);
  }

  @Test
  void tasksTakeAnyFormatAndTheHandoutKeepsThem() throws IOException {
    Path lab =
        SmallLabs.write(
            folder,
            """
      task('volts') {
        expression 'volts', allow: '* fix'
        equal 'adc * fix(5/1024, u0:16)', result: 'u4:12'
        check 'adc=0..1023@uint16', points: 1
      }
      task('sum') { routine 'sum'; equal 'a + b', format: '16:16'; check points: 2; cycles 8: 1 }
      task('scale') { routine 'scale'; equal 'a * k', formats: [a: 'uint8', k: 'u0:8'], result: 'uint8'; check points: 4 }
      """);
    Path handout = folder.resolve("handout");
    assertThat(Fixlab.run("lab", "handout", lab, "-o", handout).status()).isZero();
    assertThat(handout.resolve("scale.S")).content().contains("a in u8:0", "in: r24 = a, r22 = k");
    SmallLabs.put(handout, "volts.expr", "adc * fix(0.0048828125, u0:16)");
    SmallLabs.put(
        handout, "sum.S", "sum: add r22, r18\n adc r23, r19\n adc r24, r20\n adc r25, r21\n ret");
    SmallLabs.put(handout, "scale.S", "scale: mul r24, r22\n mov r24, r1\n clr r1\n ret");

    assertThat(Fixlab.run("check", handout.resolve("lab.groovy")).out())
        .contains("total: 8 of 8", "all 1,024 inputs", "too many to prove", "all 65,536 inputs");
  }

  @Test
  void anInputMayBeNamedPi() throws IOException {
    Path lab =
        SmallLabs.write(
            folder, "task('t') { routine 'f'; equal 'pi'; check 'pi=0..1', points: 1 }");
    SmallLabs.put(folder, "f.S", "f: ret");

    assertThat(Fixlab.run("check", lab).out()).contains("all 257 inputs");
  }

  @Test
  void theVersionIsJudgedBeforeAllElse() throws IOException {
    assertThat(
            Fixlab.run(
                    "check",
                    SmallLabs.put(folder, "new.groovy", "lab version: 2, novelty: 1\nstage 'x'"))
                .err())
        .contains("get a newer fixlab");
    assertThat(
            Fixlab.run("check", SmallLabs.put(folder, "none.groovy", "task('t') {" + GOOD + "}"))
                .err())
        .contains("lab version: 1");
  }

  @Test
  void provingFindsAWrongSolutionAndAGenerousStarter() throws IOException {
    Path lab = SmallLabs.write(folder, "task('t') {" + GOOD + "}");
    SmallLabs.put(folder, "solution/f.S", "f: inc r24\n ret");
    Command.Result result = Fixlab.run("lab", "prove", lab);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("the solution does not earn full marks", "the starter of t earns 1 point");
  }

  @Test
  void aHandoutHasTheVisibleChecksAndNothingSecret() throws IOException {
    Path lab = SmallLabs.write(folder, SmallLabs.MULTIPLY + SmallLabs.TWICE);
    SmallLabs.put(folder, "solution/mul88.S", MadeUpClass.RIGHT);
    Path handout = folder.resolve("handout");
    assertThat(Fixlab.run("lab", "handout", lab, "-o", handout).status()).isZero();
    Map<String, String> files = SmallLabs.contents(handout);
    assertThat(files)
        .containsOnlyKeys(
            ".fixlab.sha256", "README.md", "lab.groovy", "lab.ipynb", "mul88.S", "twice.expr");
    assertThat(String.join("", files.values())).doesNotContain("secret", "3.75", "mulsu");

    Path copy = handout.resolve("lab.groovy");
    assertThat(Fixlab.run("check", copy).out())
        .contains("total: 0 of 12.5; hidden checks can add 1", "failing input: a=");
    SmallLabs.put(handout, "mul88.S", MadeUpClass.RIGHT);
    assertThat(Fixlab.run("check", copy, "--task", "mul88").status()).isZero();
    assertThat(Fixlab.run("grade", copy, folder, "-o", "unused").err())
        .contains("the students' copy");
    assertThat(Fixlab.run("lab", "handout", lab, "-o", handout).err())
        .contains("mul88.S", "--force");
    assertThat(Fixlab.run("lab", "handout", lab, "-o", folder, "--force").err())
        .contains("a folder of its own");
  }

  @Test
  void theStudentsCopyDeclaresTheSameLab() throws IOException {
    Lab lab =
        LabFile.read(
            SmallLabs.write(
                folder,
                """
        task('a-1') {
          about "It's \\$5 \\\\u0041 '''\\n  indented\\n\\nend'"
          routine 'f', file: 'g', in: [p: 'r23:r22', q: 'r21:r20'], out: 'r18:r17'
          equal 'p * q', format: '4:12', rounding: 'nearest', overflow: 'saturate', mcu: 'atmega328p'
          check 'p=random:9', tolerance: 0.75, seed: 5, points: 0.125
          flash 10: 2, 20: 1
          budget 2e6
        }
        task('b') { routine 'h', accept: 'c', O: 2; equal 'x'; check points: 1; starter '  int h(int x);' }
        """));
    Lab copy =
        LabFile.read(SmallLabs.put(folder, "copy.groovy", Labs.handout(lab).get("lab.groovy")));
    assertThat(copy.tasks())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Settings.of(a).equals(Settings.of(b)), Options.class)
        .isEqualTo(lab.tasks());
    assertThat(copy.tasks().get(0).starter())
        .contains("in: r23:r22 = p, r21:r20 = q    out: r18:r17");
  }

  @Test
  void gradescopeKeepsHiddenChecksUntilGradesArePublished() throws IOException {
    Path lab = SmallLabs.write(folder, SmallLabs.TWICE);
    SmallLabs.put(folder, "twice.expr", "x << 1");
    int cycles = Integer.parseInt(Fixlab.column("cycles", "x << 1", "x=1").get(0));
    Fixlab.run("check", lab, "--gradescope", folder.resolve("results.json"));
    Map<String, Object> results = JSON.std.mapFrom(folder.resolve("results.json").toFile());
    assertThat(results)
        .containsEntry("score", 3.5)
        .containsEntry(
            "leaderboard",
            List.of(Map.of("name", "twice cycles", "value", cycles, "order", "asc")));
    assertThat((List<?>) results.get("tests"))
        .map(test -> (Object) ((Map<?, ?>) test).get("visibility"))
        .containsExactly("visible", "after_published", "after_published");
  }

  @Test
  void aLabRunsAsDynamicTests() throws Throwable {
    Path lab = SmallLabs.write(folder, SmallLabs.MULTIPLY);
    SmallLabs.put(folder, "mul88.S", MadeUpClass.RIGHT.replace("ret", "nop\nret"));
    List<DynamicTest> tests =
        LabTests.of(lab, folder)
            .flatMap(task -> ((DynamicContainer) task).getChildren())
            .map(DynamicTest.class::cast)
            .toList();
    assertThat(tests)
        .map(DynamicTest::getDisplayName)
        .containsExactly("pairs (6 points)", "cycles (4 points)");
    tests.get(0).getExecutable().execute();
    assertThatThrownBy(tests.get(1).getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("21 cycles at worst");
  }
}
