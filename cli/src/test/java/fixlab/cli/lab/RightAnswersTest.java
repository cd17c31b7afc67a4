package fixlab.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.cli.Fixlab;
import fixlab.dsl.labfile.LabFile;
import fixlab.labs.Labs;
import fixlab.labs.grade.TaskGrade;
import fixlab.testkit.MadeUpClass;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Right answers, handed in as students do. Each earns full marks, and the report names what was
 * graded.
 */
class RightAnswersTest {
  private static final String TASKS =
      """
      task('half') { routine 'half'; equal 'x >> 1'; check 'x=-2..2', points: 2; cycles 20: 1; flash 16: 1 }
      task('neg') { expression 'neg'; equal '-x'; check 'x=0..1', points: 1 }
      """;
  private static final String ASM = "half: asr r25\n ror r24\n ret\n";
  private static final String WRONG = ASM.replace("asr", "lsr");
  private static final String C = "int half(int x) { return x >> 1; }\n";
  private static final String DRIVER = "int half(int);\nint main(void) { return half(4); }\n";

  @TempDir Path folder;

  static Stream<Arguments> submissions() {
    return Stream.of(
        cells("cell 1", "%%avr c\nint half(int x) // shift; done\n{ return x >> 1; }"),
        cells("cell 1", "%%avr c\n" + C, "%%avr c\n/*\nint half(int x) { return x; }\n*/"),
        cells("cell 1", "%%avr asm\n" + ASM, "%%avr asm\n/*\n" + WRONG + "*/\nother: ret"),
        cells("cell 1", "%%avr c\n" + C, "%%avr c\n#if 0\nint half(int x) { return x; }\n#endif"),
        cells("cell 1", "%%avr asm\n" + ASM, "%%avr asm\nhalf: asrr r25"),
        cells("cell 1", "%%avr c\nint half(x) int x; { return x >> 1; }"),
        cells("cell 1", "// my answer\n%%avr asm\n" + ASM),
        cells("cell 1", "%%avr asm\n" + C),
        cells("cell 1", "%%writefile half.S\n" + ASM),
        files("lab.ipynb.json cell 1", "lab.ipynb.json", MadeUpClass.notebook("%%avr asm\n" + ASM)),
        files("half.S", "half.S", ASM, "half.c", DRIVER),
        files("half.S", "half.S", ASM, "half.c", "int half(int x) { return x; }"),
        files("half.c", "half.c", C + "int main(void) { return nowhere(half(4)); }"),
        files(
            "half.c",
            "half.c",
            "__attribute__((noinline)) int macro(int x) { return x >> 1; }\nint half(int x) { return macro(x); }"),
        files(
            "half.c",
            "half.c",
            "int shift(int);\nint half(int x) { return shift(x); }\nint main(void) {}",
            "util.c",
            C.replace("half", "shift") + "int main(void) {}"),
        files(
            "half.c", "half.c", "#define DEFINE(f) int f(int x) { return x >> 1; }\nDEFINE(half)"),
        files(
            "half.S",
            "half.S",
            "main: ldi r24, 4\n ldi r25, 0\n call half\n call printf\n call exit\n" + ASM),
        files(
            "half.S",
            "half.S",
            "half: rjmp shift",
            "util.S",
            ".global shift\n" + ASM.replace("half", "shift")),
        files("half.S", "half.S", C),
        files("half.S", "half.S", "%%avr asm\n" + ASM),
        files(
            "lab.ipynb cell 1",
            "half.S~",
            WRONG,
            "half_old.S",
            WRONG,
            "lab.ipynb",
            MadeUpClass.notebook("%%avr asm\n" + ASM)),
        files(
            "half.c",
            "half.c",
            "#include <conio.h>\n#include <avr\\io.h>\n#include <stdio.h>\n"
                + C
                + "int main(void) { puts(\"a ...macro, or .include\"); }"),
        files(
            "src/half.c",
            "src/half.c",
            "#include \"half.h\"\n" + C.replace("1", "ONE"),
            "include/half.h",
            "#define ONE 1"),
        files("half (final).asm", "half (final).asm", ASM),
        files("lab1/Jane_answer", "lab1/Jane_answer", ASM, "README.md", "half: it shifts"),
        files(
            "task1.c",
            "task1.c",
            C,
            "half.S",
            "; by Jane\n.global half\nhalf: ret",
            "half.c",
            DRIVER));
  }

  private static Arguments cells(String graded, String... cells) {
    return files("lab.ipynb " + graded, "lab.ipynb", MadeUpClass.notebook(cells));
  }

  private static Arguments files(String graded, Object... namesAndContents) {
    return Arguments.of(graded, namesAndContents);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("submissions")
  void earnsFullMarks(String graded, Object[] namesAndContents) throws IOException {
    Tools.program("avr-gcc");
    TaskGrade grade = grade(0, namesAndContents);
    assertThat(grade.points()).as(grade.toString()).isEqualByComparingTo("4");
    assertThat(grade.source()).isEqualTo(graded);
  }

  @Test
  void whatWasPassedOverIsNamed() throws IOException {
    assertThat(grade(0, "half.S", "half: asrr r25", "old/try.S", ASM).notes())
        .satisfiesExactly(
            note -> assertThat(note).startsWith("took old/try.S for half.S"),
            note ->
                assertThat(note)
                    .startsWith(
                        "chose old/try.S over half.S, which does not build: half.S:1: asrr"));
  }

  @Test
  void aWrongAnswerWhereItBelongsIsNotReplaced() throws IOException {
    TaskGrade grade = grade(0, "half.S", WRONG, "old/try.S", ASM);
    assertThat(grade.points()).isZero();
    assertThat(grade.notes()).containsExactly("also found, and not graded: old/try.S");
  }

  @Test
  void anUndefinedNameThatTheRoutineCanReachIsStillAnError() throws IOException {
    assertThat(grade(0, "half.S", "half: cpi r24, 3\n brne 1f\n call nowhere\n1: ret").problem())
        .contains("half.S:3: nowhere is not defined");
  }

  @Test
  void anExpressionIsFoundByItsFilesName() throws IOException {
    assertThat(grade(1, "jdoe_neg final.txt", "/* old: x */ neg(x) = 0 - x;").isRight()).isTrue();
  }

  @Test
  void aNotebookThatABrowserSavedIsAStudent() throws IOException {
    Files.write(
        Files.createDirectory(folder.resolve("class")).resolve("s1.ipynb.json"),
        bytes(MadeUpClass.notebook("%%avr asm\n" + ASM)));
    Fixlab.run(
        "grade",
        SmallLabs.write(folder, TASKS),
        folder.resolve("class"),
        "-o",
        folder.resolve("out"));
    assertThat(folder.resolve("out/grades.csv")).content().contains("s1,4,0,4,5");
  }

  private TaskGrade grade(int task, Object... namesAndContents) throws IOException {
    Path own = Files.createDirectory(folder.resolve("own"));
    for (int i = 0; i < namesAndContents.length; i += 2) {
      SmallLabs.put(own, (String) namesAndContents[i], bytes(namesAndContents[i + 1]));
    }
    return Labs.grade(LabFile.read(SmallLabs.write(folder, TASKS)), own).tasks().get(task);
  }

  private static byte[] bytes(Object content) {
    return content instanceof byte[] bytes
        ? bytes
        : content.toString().getBytes(StandardCharsets.UTF_8);
  }
}
