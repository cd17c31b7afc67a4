package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --gradebook}. */
class GradebookTest extends GradingTest {
  private static final String CANVAS = "Student,ID,SIS Login ID,Section,Lab 1 (123)\n";

  @BeforeEach
  void janeEarnsFiveAndAHalf() throws IOException {
    handIn("doejane_4021_88317_half.S");
  }

  /** The lab's cell is at the @, and a line ends at a ~. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UTF-8        | 5.5   | `\ufeffStudent,ID,Lab 1 (123)~"Doe, ""J\u00e9""~Jane",4021,@~~`
          UTF-16       | 5.5   | `Student\tID\tLab 1 (123)\tx~Do\u00e9\t4021\t@\t`
          UTF-16BE     | 5.5   | `Student\tID\tLab 1 (123)~Doe\t4021\t"@"`
          X-UTF-32LE-BOM | 5.5 | `Student,ID,Lab 1 (123)~Doe,4021,@`
          ISO-8859-1   | 5,5   | `sep=;~Student;ID;Lab 1 (123)~Do\u00e9\u0081;4021;@~`
          UTF-8        | 5.5   | `student;id;Lab 1 (123)~Points Possible;;6.00~Doe;4021;@~`
          UTF-8        | "5,5" | `Student,ID,Lab 1 (123)~Points Possible,,"6,00"~Doe,4021,@~`
          UTF-8        | 5.5   | `Grades: week 1,,~,,~Student, ID, Lab 1 (123)~Doe, 4021.0 , @~`
          """)
  void everyOtherByteStays(Charset charset, String points, String form) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = form.replace("~", end);
      grade(
          "--gradebook",
          SmallLabs.put(folder, "export.csv", text.replace("@", "").getBytes(charset)));
      assertThat(out.resolve("gradebook.csv"))
          .hasBinaryContent(text.replace("@", points).getBytes(charset));
    }
  }

  @Test
  void aRowThatEndsEarlyIsLengthened() throws IOException {
    assertThat(filled(CANVAS + "Doe,4021\n")).endsWith("\nDoe,4021,,,5.5\n");
  }

  @Test
  void aColumnIsChosenOnlyIfOneCanBeMeant() throws IOException {
    String book =
        "Student,ID,Lab 1 (1),Lab 1 (2),Quiz (3),Score (2026)\n,,6,6,6,(read only)\nDoe,4021,,,,\n";
    assertThat(refused(book))
        .contains("--column", "\n  Lab 1 (2)\n  Quiz (3)")
        .doesNotContain("Score");
    assertThat(refused(book, "--column", "Lab 1"))
        .contains("several columns")
        .doesNotContain("Quiz");
    assertThat(refused(book, "--column", "ID")).contains("no column of grades called ID");
    assertThat(refusal("--column", "Quiz")).contains("--gradebook");
    assertThat(filled(book, "--column", "lab 1 (2)")).endsWith("Doe,4021,,5.5,,\n");
    assertThat(filled(book.replace("Quiz", "Test <lab>"))).endsWith("Doe,4021,,,5.5,\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `a,b~1,2`                                   | has no header with a column of ids or names
          `Student,ID,Section~Doe,4021,A`             | has no column of grades
          `Student,ID,Lab 1 (1)~`                     | has no students
          `Student,ID,Lab 1 (1)~Roe,4022,`            | has none of the download's students, such as doejane (4021)
          `Student,ID,Lab 1 (1)~Doe,4021,~"Roe,4022,` | has a quote in row 3 that is never closed
          `Student,ID,Lab 1 (1)~Doe, Jane,4021,7`     | has more cells in row 2
          `Username,Lab [Total Pts: 6 Percentage] |1~jdoe,` | does not take points in Lab
          """)
  void whatCannotTakeTheGradesIsRefusedBeforeTheWork(String book, String cause) throws IOException {
    assertThat(refused(book.replace('~', '\n'))).contains("export.csv " + cause);
  }

  @Test
  void theExportItselfIsNeverReplaced() throws IOException {
    Path export = SmallLabs.put(out, "gradebook.csv", CANVAS + "Doe,4021,,,\n");
    assertThat(attempt("--gradebook", export, "--force").err()).contains("would be replaced");
    assertThat(export).content().endsWith(",,,\n");
  }

  @Test
  void whatTheColumnHeldIsKeptOrPointedOut() throws IOException {
    zip("a_1_101_half.S", "b_2_102_half.S", "c_3_103_half.S");
    String book =
        CANVAS + "Points Possible,,,,100\nA,1,,,EX\nB,2,,,4.00\nC,3,,,\nC,3,,,\nD,4,,,3.00\n";
    assertThat(filled(book)).endsWith("A,1,,,EX\nB,2,,,6\nC,3,,,6\nC,3,,,6\nD,4,,,3.00\n");
    assertThat(text("report.html"))
        .contains(
            "Lab 1 is out of 100, and the lab out of 6",
            "keeps EX in the gradebook",
            "had 4.00 in the gradebook, and now has 6",
            "row 7 of the gradebook (D, 4) matches no submission, and keeps 3.00");
  }

  @Test
  void aNameNeverOverrulesAnId() throws IOException {
    zip("Jane Doe_1_assignsubmission_file/half.S", "Ray Roe_2_assignsubmission_file/half.S");
    assertThat(
            filled(
                "Identifier,Full name,Status,Grade\nParticipant 3,Jane Doe,,\nParticipant 2,R. Roe,2 hours late -  - ,\n"))
        .endsWith("Participant 3,Jane Doe,,\nParticipant 2,R. Roe,2 hours late -  - ,6\n");
    assertThat(text("report.html")).contains("the gradebook says: 2 hours late<");
  }

  @Test
  void aTranslatedWorksheetIsRead() throws IOException {
    handIn("Jane Doe_5512_assignsubmission_file/half.S");
    assertThat(
            filled(
                "ID,Vollst\u00e4ndiger Name,Bewertung,Bestwertung\nTeilnehmer/in5512,Jane Doe,,\"6,00\"\n"))
        .endsWith("Jane Doe,\"5,5\",\"6,00\"\n");
  }

  @Test
  void aMoodleGroupsIdIsNoParticipants() throws IOException {
    zip("RD_1_assignsubmission_file/half.S", "-Team B_2_assignsubmission_file/half.S");
    assertThat(
            filled(
                "Identifier,Full name,Group,Grade\nParticipant 1,Ray Roe,Team B,\nParticipant 2,Jane Doe,R&D,\nParticipant 3,Pia Poe,R&D,\n"))
        .endsWith("Team B,2\nParticipant 2,Jane Doe,R&D,6\nParticipant 3,Pia Poe,R&D,6\n");
  }

  @Test
  void aNameIsHeldAgainstAnId() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    StringBuilder metadata = new StringBuilder();
    for (String each : List.of("1 Jane Doe", "2 Ray Roe", "3 Bo Mock", "4 Al Zed", "5 Eve Stub")) {
      files.put("submission_" + each.charAt(0) + "/half.S", RIGHT);
      metadata.append(
          "submission_%1$s: {':submitters': [{':sid': %1$s, ':name': %2$s}]}\n"
              .formatted((Object[]) each.split(" ", 2)));
    }
    files.put("submission_metadata.yml", metadata.toString().getBytes(UTF_8));
    Files.write(download, MadeUpClass.zip(files));
    String book =
        "Name,SID,Lab\nJane Doe,1,@\nRay Roe,2,@\nBo Mock,3,@\nPia Poe,4,\nAl Zed,9,\nLi Fake,5,@\n";
    assertThat(filled(book.replace("@", ""), "--column", "Lab")).isEqualTo(book.replace("@", "6"));
    assertThat(text("report.html"))
        .contains(
            "has the id of Pia Poe, in row 5, but the name in row 6",
            "has the id of Li Fake, in row 7, and is entered there");
  }

  @Test
  void aUserNameIsNotGuessed() throws IOException {
    zip("Lab1_j_doe_attempt_2026-03-02-14-05-09_half.S");
    assertThat(refused("Username,Lab [Total Pts: 6 Score] |1\ndoe,\nj_doe,\n"))
        .contains("such as Lab1_j_doe");
  }

  @Test
  void leadingZerosMayTellStudentsApart() throws IOException {
    zip("Lab_0123_attempt_2026-03-02-14-05-09_half.S");
    String book = "Username,Lab [Total Pts: 6 Score] |1\n0123,%s\n123,\n";
    assertThat(filled(book.formatted("B+"))).isEqualTo(book.formatted("6"));
    assertThat(text("report.html")).contains("had B+ in the gradebook");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s %s", "%2$s, %1$s", "%2$s %1$s"})
  void brightspacesOwnNumbersAreNoStudentIds(String order) throws IOException {
    String date = " - Mar 2, 2026 205 PM/half.S";
    zip(
        "1-9 - " + order.formatted("Jose", "OMock") + date,
        "-2-9 - " + order.formatted("Ray", "Roe") + date,
        "3-9 - " + order.formatted("Pia", "Poe") + date);
    String book =
        "OrgDefinedId,Last Name,First Name,Lab 1 Points Grade,End-of-Line Indicator\n#1,Roe,Ray,%s,#\n#2,O'Mock,Jos\u00e9,%s,#\n#7,Poe,Pia,,#\n#8,Poe,Pia,,#\n";
    assertThat(filled(book.formatted("", ""))).isEqualTo(book.formatted("2", "6"));
  }

  @Test
  void brightspaceWithoutNamesAsksForThem() throws IOException {
    zip("1-9 - Jane Doe - Mar 2, 2026 205 PM/half.S");
    assertThat(refused("Username,Lab 1 Points Grade,End-of-Line Indicator\n#jdoe,,#\n"))
        .contains("with the students' names");
  }

  @Test
  void plainFoldersGoIntoAnyList() throws IOException {
    zip("jdoe/half.S", "-rroe/half.S", "Pia Poe/half.S");
    assertThat(
            filled(
                "Name,NetID,Week 1\nJane Doe,JDOE,\nRay Roe,rroe,\nPia Poe,,\n",
                "--column",
                "week 1"))
        .endsWith("JDOE,6\nRay Roe,rroe,2\nPia Poe,,6\n");
  }

  @Test
  void twoSubmissionsForOneRowFillNothing() throws IOException {
    zip("jdoe/half.S", "-JDoe/half.S");
    String book = "Username,Lab 1 [Total Pts: 6 Score] |1\njdoe,\n";
    assertThat(filled(book)).isEqualTo(book);
    assertThat(text("report.html")).contains("shares row 2 of the gradebook");
  }

  private void handIn(String name) throws IOException {
    byte[] slow = SmallLabs.HALF_RIGHT.replace("ret", "nop\n ret").getBytes(UTF_8);
    Files.write(download, MadeUpClass.zip(Map.of(name, slow)));
  }

  private String filled(String book, Object... more) throws IOException {
    grade(words(book, more));
    return text("gradebook.csv");
  }

  private String refused(String book, Object... more) throws IOException {
    return refusal(words(book, more));
  }

  private Object[] words(String book, Object... more) throws IOException {
    return Stream.concat(
            Stream.of("--gradebook", SmallLabs.put(folder, "export.csv", book)), Stream.of(more))
        .toArray();
  }
}
