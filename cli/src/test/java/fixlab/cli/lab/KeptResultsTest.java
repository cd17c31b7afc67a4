package fixlab.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.cli.Fixlab;
import fixlab.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grading again runs only what has changed, and gives the bytes of a first run. */
@Tag("slow")
class KeptResultsTest extends GradingTest {
  private static final String FAULTY = "half: clr r16\n" + SmallLabs.HALF_RIGHT.substring(5);

  @BeforeEach
  void gradeOnce() throws IOException {
    download = folder.resolve("class");
    SmallLabs.put(download, "a/half.S", RIGHT);
    SmallLabs.put(download, "b/half.S", UNSIGNED);
    SmallLabs.put(download, "c/half.S", FAULTY);
    SmallLabs.put(download, "d/mine.S", "\n\n" + FAULTY);
    assertThat(grade().err()).doesNotContain("from before");
  }

  @Test
  void anotherJavaRunsNothingAgain() throws IOException {
    Map<String, String> first = SmallLabs.contents(out);
    assertThat(Fixlab.jvm(Main.class, "grade", lab, download, "-o", out).run().err())
        .contains("ran 0 checks, and kept 8");
    assertThat(SmallLabs.contents(out)).isEqualTo(first);
    assertThat(text("feedback/d.html")).contains("mine.S:3").doesNotContain("half.S:1");
  }

  @Test
  void aLateSubmissionCostsOnlyItself() throws IOException {
    SmallLabs.put(download, "e/half.S", "half: ret");
    SmallLabs.put(download, "f/half.S", "; the same code\n" + SmallLabs.HALF_RIGHT);
    assertThat(gradeAgain()).contains("ran 2 checks, and kept 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'positive', points: 2 | 'small', points: 3                  | ran 0 checks
          x=0..2                | x=0..3                              | ran 4 checks
          points: 2.5           | points: 2.5, tolerance: 40000       | ran 4 checks
          points: 2.5           | points: 2.5, seed: 7                | ran 4 checks
          x >> 1                | x / 2                               | wrote
          'x >> 1'              | 'x >> 1', format: '4:12'            | wrote
          'x >> 1'              | 'x >> 1', result: 'u8:8'            | wrote
          routine 'half'        | routine 'half', in: [x: 'r25:r24'], out: 'r25:r24' | wrote
          """)
  void aChangeToTheLabRunsWhatItBearsOn(String old, String changed, String said)
      throws IOException {
    lab = SmallLabs.write(folder, SmallLabs.HALF.replace(old, changed));
    String err = gradeAgain();
    assertThat(err).contains(said);
    assertThat(err.contains("from before")).isEqualTo(said.startsWith("ran"));
  }

  @Test
  void aProofIsKeptOnlyWhileTheBudgetReachesIt() throws IOException {
    String all = "check name: 'all %s', points: 1;";
    String task =
        "task('half') { routine 'half'; equal 'x >> 1'; budget 1_000_000; %s check name: 'last', points: 1 }";
    List<Long> proven = new ArrayList<>();
    for (int before : List.of(0, 2, 1, 2, 0)) {
      String checks =
          IntStream.range(0, before).mapToObj(all::formatted).collect(Collectors.joining());
      lab = SmallLabs.write(folder, task.formatted(checks));
      gradeAgain();
      proven.add(
          text("feedback/a.html").lines().filter(line -> line.matches(".*last.*on all.*")).count());
    }
    assertThat(proven).containsExactly(1L, 0L, 1L, 0L, 1L);
  }

  @Test
  void aDamagedOrMissingResultIsRunAgain() throws IOException {
    try (Stream<Path> kept = Files.list(out.resolve(".fixlab-cache"))) {
      List<Path> files = kept.toList();
      Files.delete(files.get(0));
      Files.write(files.get(1), new byte[] {0, -1});
      Files.writeString(
          files.get(2), Files.readString(files.get(2)).replaceFirst("\n[A-Z]+", "\nSAMPLED"));
    }
    assertThat(gradeAgain()).contains("ran 3 checks, and kept 5");
  }

  @Test
  void anInterruptedRunResumes() throws Exception {
    // The last check takes long enough to be interrupted, and is then taken away.
    String slow = "task('slow') { routine 'slow'; equal 'a+b'; check points: 1; budget 1e14 }";
    SmallLabs.put(
        download,
        "a/slow.S",
        "slow: mov r18, r24\n 1: dec r18\n brne 1b\n add r24, r22\n adc r25, r23\n ret");
    lab = SmallLabs.write(folder, SmallLabs.HALF + slow);
    out = folder.resolve("interrupted");
    Thread grading = new Thread(this::attempt);
    grading.start();
    while (grading.isAlive() && kept() < 2) {
      Thread.sleep(20);
    }
    grading.interrupt();
    grading.join();
    assertThat(out.resolve("grades.csv")).doesNotExist();

    lab = SmallLabs.write(folder, SmallLabs.HALF);
    assertThat(gradeAgain()).containsPattern("kept [2-8] from before");
  }

  @Test
  void resultsThatCannotBeKeptStopTheRunAndCostNoPoints() throws IOException {
    out = folder.resolve("blocked");
    SmallLabs.put(out, ".fixlab-cache", "in the way");
    assertThat(attempt().err()).contains(".fixlab-cache is not a folder");
    assertThat(out.resolve("grades.csv")).doesNotExist();
  }

  private long kept() {
    String[] names =
        out.resolve(".fixlab-cache").toFile().list((place, name) -> !name.startsWith("."));
    return names == null ? 0 : names.length;
  }

  /** Grades into the same folder, and holds that equal to a first run. */
  private String gradeAgain() throws IOException {
    String said = grade().err();
    Path fresh = Files.createTempDirectory(folder, "fresh");
    Fixlab.run("grade", lab, download, "-o", fresh);
    assertThat(SmallLabs.contents(out)).isEqualTo(SmallLabs.contents(fresh));
    return said;
  }
}
