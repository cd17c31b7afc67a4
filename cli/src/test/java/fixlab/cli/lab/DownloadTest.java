package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The corners of each system's layout. */
class DownloadTest extends GradingTest {
  private static final String JANE = "39706-25573 - Jane Doe - ";

  /** These are the ids and the points that the first release gave for the same files. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Jane Doe_5512_assignsubmission_file/half.S            | Jane Doe_5512_assignsubmission_file
          Jane Doe_5512_assignsubmission_file_/half.S           | Jane Doe_5512_assignsubmission_file_
          Jane Doe_5512_assignsubmission_file_lab.zip           | Jane Doe_5512_assignsubmission_file_lab
          39706-25573 - Jane Doe - Mar 2, 2026 205 PM/half.S    | 39706-25573 - Jane Doe - Mar 2, 2026 205 PM
          39706-25573 - Jane Doe - Mar 2, 2026 205 PM - lab.zip | 39706-25573 - Jane Doe - Mar 2, 2026 205 PM - lab
          doejane_LATE_4021_88317_lab-1.zip                     | doejane_LATE_4021_88317_lab-1
          Lab1_jdoe_attempt_2026-03-02-14-05-09_lab.zip         | Lab1_jdoe_attempt_2026-03-02-14-05-09_lab
          """)
  void whatTheReleaseGradedKeepsItsId(String file, String id) throws IOException {
    zip(file);
    assertThat(grade().err()).containsPattern("recognised a [A-Z]");
    assertThat(totals()).containsExactly(id + ": 6");
  }

  @ParameterizedTest
  @CsvSource({
    "ece_476_1_jane.zip, ece_476_2_john.zip",
    "jane_2026_01_lab.zip, john_2026_01_lab.zip",
    "2023-0412 - Jane Doe/half.S, 2023-0413 - Ray Roe/half.S",
    "lab_1_20231001_jane/half.S, lab_1_20231002_ray/half.S",
    "submission_1/half.S, submission_2/half.S"
  })
  void studentsOwnNamesAreNotTakenForASystems(String first, String second) throws IOException {
    zip(first, "-" + second, "ece_476_3_notes.pdf");
    assertThat(grade().err()).contains("recognised a folder, a zip", "ignored ece_476_3_notes.pdf");
    assertThat(totals()).hasSize(2);
  }

  @Test
  void whatIsAddedToADownloadIsGradedOrListed() throws IOException {
    zip(
        "a_1_assignsubmission_file/half.S",
        "b_2_assignsubmission_file/half.S",
        "-by mail/half.S",
        "half.S",
        "../up.S");
    Command.Result result = grade();
    assertThat(totals()).hasSize(3).contains("by mail: 2");
    assertThat(result.out()).contains("by mail: is none of Moodle's students");
    assertThat(result.err()).contains("ignored half.S", "ignored ../up.S");
    assertThat(text("grades.json")).contains("../up.S");
  }

  @Test
  void canvasTellsIdsFromTheNumbersInNames() throws IOException {
    zip(
        "doejane_4021_88317_half.S",
        "-team_2_4022_88318_half.S",
        "roe-ray_4023_88319_1_half.S",
        "-poe_7_LATE_4024_88320_2_3_half.S",
        "stub_4025_text.html",
        "LATE_anon_qBz3x_88321_half.S");
    grade();
    assertThat(totals())
        .containsExactly(
            "anon_qBz3x: 6",
            "doejane_4021: 6",
            "poe_7_4024: 2",
            "roe-ray_4023: 6",
            "stub_4025: 0",
            "team_2_4022: 2");
  }

  @Test
  void canvasFilesMayAllStartWithAStudentNumber() throws IOException {
    zip(
        "doejane_4021_88317_20231001_half.S",
        "doejane_4021_88318_20231001_a.pdf",
        "-team_2_4022_88402_20231002_half.S");
    grade();
    assertThat(totals()).containsExactly("doejane_4021: 6", "team_2_4022: 2");
  }

  @Test
  void theSystemCanBeNamed() throws IOException {
    zip("doejane_4021_88317_lab.zip", "-doejane_4021_88318_old.zip");
    assertThat(refusal("--system", "moodle"))
        .contains("nothing in the download is named as Moodle");
    assertThat(grade("--system", "canvas").out())
        .contains("if those are several students, add --system none");
    assertThat(totals()).hasSize(1);
    zip("a_1_assignsubmission_file/half.S", "a_1_assignsubmission_onlinetext/half.S");
    grade("--system", "none");
    assertThat(totals()).hasSize(2);
  }

  @Test
  void twoFilesOfOnePathAreBothSeen() throws IOException {
    zip("-a_1_assignsubmission_file/half.S", "a_1_assignsubmission_file_/half.S");
    assertThat(grade().out()).contains("a_1_assignsubmission_file_/half.S");
  }

  @Test
  void twoCanvasDownloadsInOneFolderCountTheLater() throws IOException {
    zip(
        "doejane_4021_88317_half.S", "-doejane_4021_88400_half-1.S",
        "roeray_4022_88318_old.S", "-roeray_LATE_4022_88401_new.S",
        "poepia_4023_88319_part-1.S", "-poepia_4023_88320_part-2.S");
    assertThat(grade().out())
        .contains("earlier: doejane_4021_88317_half.S", "roeray_4022: handed in late");
    assertThat(totals()).containsExactly("doejane_4021: 2", "poepia_4023: 6", "roeray_4022: 2");
  }

  @Test
  void moodlesOnlineTextIsTheSameStudents() throws IOException {
    zip(
        "Jane Doe_5512_assignsubmission_file/half.S",
        "-Jane Doe_5512_assignsubmission_onlinetext/onlinetext.html");
    grade();
    assertThat(totals()).containsExactly("Jane Doe_5512_assignsubmission_file: 6");
  }

  @Test
  void blackboardNeedsNoReceiptsAndNoEnglish() throws IOException {
    zip(
        "Lab_1_j_doe_poging_2026-03-02-14-05-09_half.S",
        "-Lab_1_roe_poging_2026-03-02-14-05-09_my_half.S");
    grade();
    assertThat(totals()).containsExactly("j_doe: 6", "roe: 2");
  }

  @Test
  void aFileThatOnlyAnEarlierAttemptHasIsPointedOut() throws IOException {
    zip(
        "Lab1_jdoe_attempt_2026-03-02-14-05-09_half.S",
        "Lab1_jdoe_attempt_2026-03-02-14-06-00.txt");
    assertThat(grade().out()).contains("only an earlier attempt, which is not graded, has half.S");
    assertThat(totals()).containsExactly("jdoe: 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mar 2, 2026 1159 AM          | Mar 2, 2026 1205 PM          | 2026-03-02 12:05
          Mar 2, 2026 1230 AM          | Mar 2, 2026 105 AM           | 2026-03-02 01:05
          Dec 31, 2025 1159 PM         | Jan 1, 2026 1200 AM          | 2026-01-01 00:00
          Sept. 9, 2026 9_05 a.m.      | Oct. 1, 2026 2_05 p.m.       | 2026-10-01 14:05
          9 March, 2026 905            | 10 March, 2026 1405          | 2026-03-10 14:05
          9 juin 2026 14 h 05          | 1 ao\u00fbt 2026 9 h 05      | 2026-08-01 09:05
          2 de enero de 2026 1405      | 1 de abril de 2026 1405      | 2026-04-01 14:05
          28 feb. 2026 1405            | 2 mrt. 2026 1405             | 2026-03-02 14:05
          2026-03-02 0905              | 2026-03-02 1405              | 2026-03-02 14:05
          """)
  void brightspacesLastUploadCounts(String earlier, String later, String time) throws IOException {
    zip(JANE + earlier + " - half.S", "-" + JANE + later + " - half - 1 2 2026.S");
    assertThat(grade().out()).contains("the last attempt counts, of " + time);
    assertThat(totals()).containsExactly("39706-25573 - Jane Doe: 2");
  }

  @Test
  void aDateThatCouldMeanTwoIsRefusedOnlyWhereItMatters() throws IOException {
    zip(JANE + "03-02-2026 1405/half.S", JANE + "02-03-2026 1405/half.S");
    assertThat(refusal()).contains("02-03-2026 1405 cannot be read", "remove the earlier ones");
    zip(JANE + "03-02-2026 1405/half.S");
    assertThat(grade("--due", "2026-03-01 12:00").out()).contains("so it may be late");
  }

  @Test
  void theDueMinuteIsNotLate() throws IOException {
    zip("Lab1_a_attempt_2026-03-02-23-59-59_half.S", "Lab1_b_attempt_2026-03-03-00-00-00_half.S");
    assertThat(refusal("--due", "March 2")).contains("--due takes a time such as");
    assertThat(refusal("--due", "2026-03-02 23:59Z")).contains("with no offset");
    assertThat(grade("--due", "2026-03-02 23:59").out())
        .contains("b: handed in late")
        .doesNotContain("a: handed");
  }

  @Test
  void gradescopesPartnersEachHaveARow() throws IOException {
    Map<String, byte[]> files =
        files("x/submission_1/half.S", "-x/submission_2/half.S", "x/submission_4/half.S");
    String metadata =
        """
        submission_1:
          :submitters:
          - &jane {":name": Jane Doe, ":sid": 007, ":email": jd@example.edu}
          - :name: !binary Sm9zw6kgUm9l
            :sid:
            :email: jr@example.edu
          :created_at: !ruby/object:ActiveSupport::TimeWithZone
            utc: &time 2026-03-02 22:05:09.000000000 Z
            time: *time
          :history:
          - :created_at: 2026-03-02 18:00:00.000000000 -05:00
        submission_2:
          :submitters: [*jane]
          :created_at: 2026-03-01 10:00:00 Z
        submission_3:
          :submitters:
          - :name: Gone Poe
        """;
    files.put("x/submission_metadata.yml", metadata.getBytes(UTF_8));
    Files.write(download, MadeUpClass.zip(files));
    assertThat(refusal("--due", "2026-03-02 23:59")).contains("give --due an offset");

    assertThat(grade().out())
        .contains(
            "2026-03-02 23:00 UTC (later, but not active)",
            "submission_3 of Gone Poe is not in the download",
            "submission_4: is none of Gradescope's students");
    assertThat(totals()).containsExactly("submission_1: 6", "submission_1-2: 6", "submission_4: 6");
    assertThat(text("students.csv")).contains("Jane Doe,007,", "Jos\u00e9 Roe,jr@example.edu,");
  }

  @Test
  void damagedMetadataIsRefusedWithItsLine() throws IOException {
    Map<String, byte[]> files = files("submission_1/half.S");
    files.put("submission_metadata.yml", "submission_1:\n  :a: [\n  :b: }".getBytes(UTF_8));
    Files.write(download, MadeUpClass.zip(files));
    assertThat(refusal()).contains("submission_metadata.yml:3: this is not YAML");
  }

  @ParameterizedTest
  @CsvSource({
    "IBM437, J\u00fcrgen N\u00fa\u00f1ez",
    "IBM850, S\u00f8ren Sim\u00e3o",
    "windows-1252, Jos\u00e9",
    "windows-1252, \u00c9mile M\u00fcster",
    "UTF-8, \u03c0 \u00e9",
    "UTF-8, \u674e \u67d0"
  })
  void namesAreReadInTheZipsCodePage(Charset names, String name) throws IOException {
    Files.write(download, MadeUpClass.zip(files(name + "_1_assignsubmission_file_half.S"), names));
    grade();
    assertThat(totals()).containsExactly(name + "_1: 6");
  }

  @Test
  void aNameThatTheZipRepeatsInUnicodeIsTakenFromThere() throws IOException {
    String name = "\u0418\u043c\u044f/half.S";
    Charset cyrillic = Charset.forName("IBM866");
    CRC32 crc = new CRC32();
    crc.update(name.getBytes(cyrillic));
    byte[] unicode = name.getBytes(UTF_8);
    ZipEntry entry = new ZipEntry(name);
    entry.setExtra(
        ByteBuffer.allocate(9 + unicode.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort((short) 0x7075)
            .putShort((short) (5 + unicode.length))
            .put((byte) 1)
            .putInt((int) crc.getValue())
            .put(unicode)
            .array());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(download), cyrillic)) {
      zip.putNextEntry(entry);
      zip.write(RIGHT);
    }
    grade();
    assertThat(totals()).containsExactly("\u0418\u043c\u044f: 6");
  }
}
