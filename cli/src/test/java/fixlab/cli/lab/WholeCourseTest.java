package fixlab.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.cli.Fixlab;
import fixlab.testkit.Command;
import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A made-up class of 200 goes from each system's zip to its gradebook. */
@Tag("slow")
class WholeCourseTest extends GradingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Canvas            | Canvas      | UTF-8        |
          Moodle            | Moodle      | UTF-8        |
          Moodle, older     | Moodle      | IBM437       |
          Moodle, flat      | Moodle      | UTF-8        |
          Blackboard        | Blackboard  | UTF-8        | 2026-03-10 23:59
          Brightspace       | Brightspace | windows-1252 | 2026-03-10 23:59
          Brightspace, flat | Brightspace | IBM850       | 2026-03-10 23:59
          Gradescope        | Canvas      | UTF-8        | 2026-03-10 18:59-05:00
          """)
  void inOneCommand(String layout, String book, Charset names, String due) throws IOException {
    String system = layout.replaceFirst(",.*", "");
    Files.write(download, MadeUpClass.zip(MadeUpCourse.download(layout), names));
    Path export = SmallLabs.put(folder, "export.csv", MadeUpCourse.gradebook(book, member -> ""));
    List<Object> words = new ArrayList<>(List.of("--gradebook", export));
    words.addAll(book.equals("Canvas") ? List.of("--column", "lab 1") : List.of());
    words.addAll(due == null ? List.of() : List.of("--due", due));

    Command.Result result = grade(words.toArray());

    assertThat(result.err())
        .contains("recognised a " + system + " download", "ignored " + MadeUpCourse.STRAY);
    Map<String, Map<String, String>> rows =
        Fixlab.rows(text("students.csv")).stream()
            .collect(Collectors.toMap(row -> row.get("id"), row -> row));
    assertThat(rows).hasSize(MadeUpCourse.SIZE);
    assertThat(totals()).hasSize(MadeUpCourse.SIZE);
    for (MadeUpCourse.Member member : MadeUpCourse.members()) {
      Map<String, String> row =
          rows.get(
              system.equals("Blackboard")
                  ? member.user()
                  : system.equals("Gradescope") ? member.sid() : member.id());
      assertThat(row.get("total")).as(row.toString()).isEqualTo(member.work().points);
      if (!system.equals("Moodle")) {
        assertThat(row.get("late")).as(row.toString()).isEqualTo(member.isLate() ? "late" : "");
      }
      if (due != null) {
        assertThat(row)
            .containsEntry("name", member.name())
            .containsEntry("attempts", member.triedBefore() ? "2" : "1");
      }
    }
    // Only names link Brightspace's download to its gradebook.
    boolean byName = system.equals("Brightspace");
    assertThat(out.resolve("gradebook.csv"))
        .hasBinaryContent(
            MadeUpCourse.gradebook(
                book, member -> byName && member.isNamesake() ? "" : member.work().points));
    assertThat(result.out().lines().filter(line -> line.contains("by hand")))
        .hasSize(byName ? 3 : 1);
    assertThat(result.out().lines().filter(line -> line.endsWith("stays blank")))
        .hasSize(byName ? 5 : 3);
    assertThat(text("report.html"))
        .contains("200 students", MadeUpCourse.STRAY, "is not in the gradebook");
    if (byName || system.equals("Moodle")) {
      assertThat(feedback()).hasSize(MadeUpCourse.SIZE);
    } else {
      assertThat(out.resolve("feedback.zip")).doesNotExist();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Canvas", "Moodle", "Blackboard", "Brightspace", "Gradescope"})
  void unpackedItGivesTheSameBytes(String layout) throws IOException {
    Map<String, byte[]> files = MadeUpCourse.download(layout);
    // The test's own Java may be unable to name other files.
    files.keySet().removeIf(name -> !name.matches("\\p{ASCII}*"));
    Files.write(download, MadeUpClass.zip(files));
    grade();
    Map<String, String> zipped = SmallLabs.contents(out);

    download = folder.resolve("downloads");
    for (var file : files.entrySet()) {
      SmallLabs.put(download.resolve("week 1"), file.getKey(), file.getValue());
    }
    grade();
    assertThat(SmallLabs.contents(out)).isEqualTo(zipped);
  }
}
