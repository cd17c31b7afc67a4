package fixlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens files that the first release wrote. They are kept as it wrote them, and never made again.
 */
class ReleasedFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void copyThem() throws IOException {
    Path released = Tools.checkout().resolve("cli/src/test/resources/released");
    try (Stream<Path> files = Files.walk(released)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(released.relativize(file).toString()));
      }
    }
  }

  @Test
  void aLabGivesTheGradesThatItGave() throws IOException {
    Path again = folder.resolve("again");

    assertThat(
            Fixlab.run("grade", folder.resolve("lab.groovy"), folder.resolve("class"), "-o", again)
                .status())
        .isZero();

    for (String file : List.of("grades.csv", "leaderboard.csv", "grades.json")) {
      assertThat(withoutVersion(again.resolve(file)))
          .isEqualTo(withoutVersion(folder.resolve("graded/" + file)));
    }
  }

  @Test
  void aHandoutIsCheckedAndItsNotebookHandedIn() {
    Path lab = folder.resolve("handout/lab.groovy");

    assertThat(Fixlab.run("check", lab).out())
        .contains("half.S is still the starter", "hidden checks can add 2");
    assertThat(Fixlab.run("check", lab, folder.resolve("handout/lab.ipynb")).out())
        .contains("lab.ipynb cell 3 is still the starter");
  }

  @Test
  void aFolderOfGradesIsReplacedUnlessItWasEdited() throws IOException {
    Object[] grade = {
      "grade", folder.resolve("lab.groovy"), folder.resolve("class"), "-o", folder.resolve("graded")
    };
    Files.writeString(folder.resolve("class/s2/half.S"), "half: asr r25\n ror r24\n ret");

    assertThat(Fixlab.run(grade).status()).isZero();
    assertThat(folder.resolve("graded/grades.csv")).content().contains("s2,6,6,6");

    Files.writeString(folder.resolve("graded/grades.csv"), "by hand");
    assertThat(Fixlab.run(grade).err())
        .contains("grades.csv exists, and is not as fixlab wrote it");
  }

  @Test
  void anExportIsReplacedUnlessItWasEdited() throws IOException {
    Path header = folder.resolve("export/step.h");
    String released = Files.readString(header);
    Object[] export = {"export", "x * 3", "x=1", "--name", "step", "-o", folder.resolve("export")};

    Files.writeString(header, released + "// mine\n");
    assertThat(Fixlab.run(export).err()).contains("step.h exists, and is not as fixlab wrote it");

    Files.writeString(header, released.replace("\n", "\r\n"));
    assertThat(Fixlab.run(export).status()).isZero();
    assertThat(header).content().contains("x * 3");
  }

  /** Git keeps no extended attributes, so this one is set as the release set it on that file. */
  @Test
  void aMarkedHexFileIsReplaced() throws IOException {
    Path hex = folder.resolve("half.hex");
    Object[] asm = {"asm", folder.resolve("class/s2/half.S"), "-o", hex};
    assertThat(Fixlab.run(asm).err()).contains("is not as fixlab wrote it");

    assumeTrue(
        Files.getFileStore(hex).supportsFileAttributeView("user"), "no extended attributes here");
    Files.setAttribute(hex, "user:fixlab.checksum", "8c806df1".getBytes(UTF_8));

    assertThat(Fixlab.run(asm).status()).isZero();
  }

  private static String withoutVersion(Path file) throws IOException {
    return Files.readString(file).replaceFirst("\"fixlab\": \".*\"", "");
  }
}
