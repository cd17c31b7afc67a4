package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.labfile.LabFile;
import fixlab.labs.Labs;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.TaskGrade;
import fixlab.testkit.MadeUpClass;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which file or cell is graded, and what an answer can reach. */
class AnswersTest {
  private static final String RIGHT = MadeUpClass.RIGHT;
  private static final String WRONG = "mul88: clr r24\n ret";
  private static final String C = "int mul88(int a, int b) { return (long) a * b >> 8; }\n";
  private static final String SECRET = "contents_of_a_file_outside";

  @TempDir Path folder;

  private Lab lab;
  private Path own;

  @BeforeEach
  void layOut() throws IOException {
    lab = LabFile.read(SmallLabs.write(folder, SmallLabs.MULTIPLY + SmallLabs.TWICE));
    own = Files.createDirectory(folder.resolve("own"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mul88 (1).asm",
        "MUL88.ASM",
        "mul88.s",
        "week 1/src/mul88.S",
        "mul88.S.txt",
        "mul88-2.S",
        "mul88 - Copy.S"
      })
  void theOnlyNearMatchIsGradedInFullWithANote(String name) throws IOException {
    SmallLabs.put(own, name, RIGHT);
    SmallLabs.put(own, "__MACOSX/._mul88.asm", WRONG);
    SmallLabs.put(own, ".ipynb_checkpoints/mul88.S", WRONG);
    assertThat(multiply().points()).isEqualByComparingTo("10");
    assertThat(multiply().notes()).singleElement().asString().startsWith("took " + name);
  }

  @Test
  void ofEquallyNearMatchesTheBestCountsAndTheReportSaysSo() throws IOException {
    SmallLabs.put(own, "mul88 (1).S", RIGHT);
    SmallLabs.put(own, "mul88 (2).S", RIGHT.replace("\n", "\r\n"));
    assertThat(multiply().isRight()).as("they are the same").isTrue();
    SmallLabs.put(own, "mul88 (3).S", WRONG);
    assertThat(multiply().isRight()).isTrue();
    assertThat(multiply().notes())
        .contains("chose mul88 (1).S over mul88 (3).S, which earns 0 points");
    SmallLabs.put(own, "mul88.S", RIGHT);
    assertThat(multiply().isRight()).isTrue();
    assertThat(multiply().notes()).containsExactly("also found, and not graded: mul88 (3).S");
  }

  @Test
  void anUntouchedStarterGivesWayToTheNotebooksLastCell() throws IOException {
    String starter = lab.tasks().get(0).starter();
    SmallLabs.put(own, "mul88.S", starter.replace("\n", "\r\n"));
    assertThat(multiply().notes()).containsExactly("mul88.S is still the starter");
    Path trace = folder.resolve("ran");
    SmallLabs.put(
        own,
        "lab.ipynb",
        MadeUpClass.notebook(
            "%%avr\nnew File('" + trace + "').text = 1",
            "%%avr asm\n" + WRONG,
            "%%avr asm\n" + RIGHT,
            "%%avr asm\n" + starter,
            "%%avr expr twice\n// mine\nx + x"));
    assertThat(Labs.grade(lab, own).total()).isEqualByComparingTo("13.5");
    assertThat(multiply().source()).isEqualTo("lab.ipynb cell 3");
    assertThat(trace).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "[]", "{\"cells\": 1}", "null"})
  void aDamagedNotebookIsNamed(String json) throws IOException {
    SmallLabs.put(own, "lab.ipynb", json);
    assertThat(Labs.grade(lab, own).notes())
        .singleElement()
        .asString()
        .contains("lab.ipynb", "save it again");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 * x|does not allow *",
        "x < 0 ? x + x : x << 1|does not allow comparisons",
        "abs(x) + x|does not allow abs",
        "System.exit(3)|twice.expr:",
        "x + y|y has no value"
      })
  void anExpressionIsOnlyTheArithmeticThatItsTaskAllows(String expression, String problem)
      throws IOException {
    SmallLabs.put(own, "twice.expr", expression);
    assertThat(Labs.grade(lab, own).tasks().get(1).problem()).contains(problem);
  }

  @Test
  void includesReachTheStudentsOwnFiles() throws IOException {
    SmallLabs.put(own, "src/mul88.S", "#include <avr/io.h>\n#include \"..\\inc\\Body.inc\"\n");
    SmallLabs.put(own, "inc/body.inc", RIGHT);
    assertThat(multiply().isRight()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"#include \"../other.h\"", ".include \"OUTSIDE\"", "#include \"link.h\""})
  void assemblyReachesNoOtherFile(String text) throws IOException {
    Path outside = SmallLabs.put(folder, "other.h", RIGHT);
    Files.createSymbolicLink(own.resolve("link.h"), outside);
    SmallLabs.put(own, "mul88.S", text.replace("OUTSIDE", outside.toString()));
    assertThat(multiply().problem()).containsAnyOf("among the files handed in", "is a link");
  }

  @Test
  void cMayUseItsOwnAndTheStandardHeaders() throws IOException {
    Tools.program("avr-gcc");
    SmallLabs.put(
        own,
        "fix.h",
        "#pragma once\n#include \"stdint.h\"\n#define F 8 // these include \"../nothing\"\n");
    SmallLabs.put(
        own,
        "mul88.c",
        "#include <avr/pgmspace.h>\n#include \"fix.h\"\nconst int import[] PROGMEM = {0};\n"
            + C.replace("8; }", "F ^ pgm_read_word(import); }"));
    assertThat(multiply().isRight()).as(multiply().problem()).isTrue();
    assertThat(multiply().isSampled()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#include \"OUTSIDE\"",
        "#include <OUTSIDE>",
        "#include <../../../../../../..OUTSIDE>",
        "#define H \"OUTSIDE\"\n#include H",
        "#inc\\\nlude \"OUTSIDE\"",
        "%:/**/include/**/\"OUTSIDE\"",
        "#import \"OUTSIDE\"",
        "asm(\"nop /*\"); const char *s = \"*/ .macro m\";",
        "#include_next \"OUTSIDE\"",
        "asm(\".inc\" \"bin \\\"OUTSIDE\\\"\");",
        "asm(\".INCL\" \"UDE \\\"OUTSIDE\\\"\");",
        "asm(\".irp x,bin\\n.inc\\\\x \\\"OUTSIDE\\\"\\n.endr\");"
      })
  void cReachesNoOtherFile(String text) throws IOException {
    Tools.program("avr-gcc");
    // The file is good C and good assembly, so reading it would not stop the build.
    Path outside = SmallLabs.put(folder, "other.h", "/* " + SECRET + " */\n");
    for (String name : List.of("mul88.c", "mul88.cpp")) {
      Path file = SmallLabs.put(own, name, text.replace("OUTSIDE", outside.toString()) + "\n" + C);
      assertThat(multiply().problem())
          .containsAnyOf("only_your_own_files", "inline assembly may not")
          .doesNotContain(SECRET);
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mul88.cpp|namespace lab { inline int mul88(int a, int b) { auto p = long(a) * b; return p >> 8; } }",
        "mul88.ino|void loop() { Serial.println(mul88(1, 2)); } int mul88(int a, int b) { return long(a) * b >> 8; }",
        "mul88.cc|int mul88(int new, int this) { return (long) new * this >> 8; }"
      })
  void cppWillDoForC(String name, String text) throws IOException {
    Tools.program("avr-gcc");
    SmallLabs.put(own, name, text);
    assertThat(multiply().isRight()).as(multiply().problem()).isTrue();
  }

  @Test
  void theTaskSetsTheFormatsAndNoTypeOfTheStudents() throws IOException {
    Tools.program("avr-gcc");
    lab =
        LabFile.read(
            SmallLabs.write(
                folder,
                "task('m') { routine 'm', accept: 'cpp c'; equal 'a*b', format: 'Q15'; check 'a=0.3', tolerance: 1, points: 1 }"));
    SmallLabs.put(own, "m.c", "_Fract m(_Fract a, _Fract b) { return a * b; }");
    assertThat(multiply().isRight()).as(multiply().problem()).isTrue();
    SmallLabs.put(own, "m.c", "long m(int a, int b) { return 0; }");
    assertThat(multiply().problem()).contains("the result of m has 32 bits");
    SmallLabs.put(own, "m.c", "int m(int a, int b) { return 0; }");
    assertThat(multiply().marks().get(0).detail()).contains("worst input: a=0x2666 b=0x8000");
  }

  @Test
  void messagesOfTheCompilerAreTheSameEveryTime() throws IOException {
    Tools.program("avr-gcc");
    SmallLabs.put(
        own, "mul88.c", "int absent(int);\nint mul88(int a, int b) { return absent(a); }");
    assertThat(multiply().problem())
        .contains("mul88.c:2: undefined reference")
        .isEqualTo(multiply().problem());
    SmallLabs.put(own, "mul88.c", "float mul88(float a, float b) { return a * b; }");
    assertThat(multiply().problem()).contains("not floats");
  }

  @Test
  void aZipIsBoundedAndNeverUnpacked() throws IOException {
    byte[] inner = MadeUpClass.zip(Map.of("c.zip", MadeUpClass.zip(Map.of("d", new byte[1]))));
    own =
        SmallLabs.put(
            folder,
            "deep/own.zip",
            MadeUpClass.zip(
                Map.of(
                    "mul88.S",
                    RIGHT.getBytes(UTF_8),
                    "../escaped.txt",
                    new byte[1],
                    "video.mp4",
                    new byte[17 << 20],
                    "b.zip",
                    inner)));
    Grade grade = Labs.grade(lab, own);
    assertThat(grade.tasks().get(0).isRight()).isTrue();
    assertThat(String.join("\n", grade.notes()))
        .contains(
            "../escaped.txt leads out of its zip",
            "video.mp4 is beyond the limit",
            "too many zips");
    assertThat(folder).isDirectoryNotContaining("glob:**escaped*");
  }

  @Test
  void aDamagedZipGivesAReasonAndNoOtherGrade() throws IOException {
    byte[] good = MadeUpClass.zip(Map.of("twice.expr", "x + x".getBytes(UTF_8)));
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      byte[] bytes = good.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      Path zip = SmallLabs.put(folder, "own.zip", bytes);
      TaskGrade twice = Labs.grade(lab.only("twice"), zip).tasks().get(0);

      assertThat(twice.isRight() || twice.problem().contains("twice"))
          .as(twice.toString())
          .isTrue();
    }
  }

  private TaskGrade multiply() {
    return Labs.grade(lab, own).tasks().get(0);
  }
}
