package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.jr.ob.JSON;
import fixlab.cli.Fixlab;
import fixlab.cli.Main;
import fixlab.engine.file.Sha256;
import fixlab.testkit.Command;
import fixlab.testkit.MadeUpClass;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** {@code fixlab grade}. */
@Tag("slow")
class ClassTest {
  private static final byte[] RIGHT = MadeUpClass.RIGHT.getBytes(UTF_8);

  @TempDir Path folder;
  private Path lab;
  private Path submissions;
  private Path out;

  @BeforeEach
  void layOut() throws IOException {
    lab = SmallLabs.write(folder, SmallLabs.MULTIPLY + SmallLabs.TWICE);
    submissions = folder.resolve("class");
    out = folder.resolve("out");
  }

  @Test
  void aMadeUpClassGetsTheRightGrades() throws IOException {
    SortedMap<String, MadeUpClass.Kind> students = MadeUpClass.write(submissions, 10);
    SmallLabs.put(submissions, "s004/twice.expr", "x + x");
    Command.Result result = grade();
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out())
        .contains(
            "mul88: 6 right (1 sampled), 3 wrong, 1 not run",
            "s009, mul88: mul88.S:3: mulsu takes r16 to r23");
    assertThat(Files.readString(out.resolve("grades.csv")))
        .startsWith("student,mul88,twice,total,max\r\ns000,10,0,10,13.5\r\n")
        .as("an endless loop costs only its task")
        .contains("s004,0,3.5,3.5,13.5");
    assertThat(rows("grades.csv"))
        .hasSize(10)
        .allSatisfy(
            row ->
                assertThat(row.get("mul88"))
                    .as(row.get("student"))
                    .isEqualTo(String.valueOf(students.get(row.get("student")).points())));
    assertThat(feedback("s002")).contains("on a sample of");
    assertThat(feedback("s003"))
        .contains("a=0x0101 b=0x7b7b", "expected 0x7bf6", "actual   0x7bf7");
    assertThat(feedback("s004")).contains("no return within");
    assertThat(feedback("s005")).contains("took lab/MUL88 (1).ASM for mul88.S");
    assertThat(feedback("s007")).contains("changes r16");
    assertThat(rows("leaderboard.csv"))
        .map(
            row ->
                row.get("rank")
                    + " "
                    + row.get("student")
                    + " "
                    + row.get("cycles")
                    + " "
                    + row.get("evidence"))
        .containsExactly(
            "1 s000 20 proven",
            "1 s005 20 proven",
            "1 s006 20 proven",
            "1 s008 20 proven",
            "5 s001 21 proven",
            "6 s002 170 sampled",
            "1 s004 " + Fixlab.column("cycles", "x + x", "x=1").get(0) + " proven");
    Map<String, Object> record = JSON.std.mapFrom(out.resolve("grades.json").toFile());
    assertThat(record).contains(entry("format", "fixlab-grades"), entry("version", 1));
    assertThat(record.get("fixlab")).asString().matches("\\d+\\.\\d+.*");
    assertThat(record.get("lab")).asString().contains(Sha256.of(Files.readAllBytes(lab)));
    assertThat(record.get("students"))
        .asString()
        .contains("status=sampled", "status=wrong", "status=fault", "cycles=null");
  }

  @Test
  void anotherLocaleAndCoreCountGiveTheSameBytes() throws IOException {
    MadeUpClass.write(submissions, 8);
    SmallLabs.put(
        submissions,
        "ZOIE.zip",
        MadeUpClass.zip(Map.of("TWICE.EXPR", "x << 1".getBytes(UTF_8), "\u00e9/mul88.S", RIGHT)));
    grade();
    Path again = folder.resolve("again");
    Fixlab.jvm(Main.class, "grade", lab, submissions, "-o", again)
        .with("LC_ALL", "C")
        .with(
            "JDK_JAVA_OPTIONS",
            "-Duser.language=tr -Duser.country=TR -Duser.language.format=ar -Duser.timezone=Asia/Tokyo -XX:ActiveProcessorCount=5")
        .output();
    assertThat(SmallLabs.contents(again)).hasSize(25).isEqualTo(SmallLabs.contents(out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "week 3/"})
  void aClassMayComeAsOneZip(String around) throws IOException {
    submissions =
        SmallLabs.put(
            folder,
            "class.zip",
            MadeUpClass.zip(
                Map.of(
                    around + "a/mul88.S",
                    RIGHT,
                    around + "b.zip",
                    MadeUpClass.zip(Map.of("mul88.S", RIGHT)),
                    around + "c/upload.zip",
                    MadeUpClass.zip(Map.of("x\\mul88.S", RIGHT)),
                    around + "d.7z",
                    RIGHT,
                    around + "e.zip",
                    RIGHT,
                    around + "f/",
                    new byte[0],
                    around + "index.html",
                    RIGHT,
                    "__MACOSX/._a",
                    RIGHT)));
    Command.Result result = grade();
    assertThat(rows("grades.csv"))
        .map(row -> row.get("student") + row.get("total"))
        .containsExactly("a10", "b10", "c10", "d0", "e0", "f0");
    assertThat(result.out())
        .contains(
            "d.7z is an archive, but not a zip", "e.zip is not a zip", "nothing was handed in");
    assertThat(result.err()).contains("ignored index.html");
    String hash = Sha256.of((Sha256.of(RIGHT) + "  mul88.S\n").getBytes(UTF_8));
    assertThat(List.of(feedback("a"), feedback("b"))).allMatch(page -> page.contains(hash));
  }

  @Test
  void namesAndMessagesStayText() throws Exception {
    String name = "=1+2,\"<script>&\u0001\u00e9";
    submissions =
        SmallLabs.put(
            folder,
            "class.zip",
            MadeUpClass.zip(
                Map.of(
                    name + "/mul88.S",
                    ".error \"<img src=x>]]>\"".getBytes(UTF_8),
                    "Bob/mul88.S",
                    RIGHT,
                    "bob/mul88.S",
                    RIGHT,
                    "CON/mul88.S",
                    RIGHT)));
    grade();
    String shown = name.replace("\u0001", "<0001>");
    assertThat(Files.readString(out.resolve("grades.csv")))
        .contains("\r\n\"'" + shown.replace("\"", "\"\"") + "\",0,");
    Map<String, String> pages = SmallLabs.contents(out.resolve("feedback"));
    assertThat(pages.keySet())
        .hasSize(4)
        .allMatch(file -> file.matches("\\w+~\\p{XDigit}{12}\\.html"));
    assertThat(String.join("", pages.values()))
        .contains("&lt;img src=x&gt;", "&lt;script&gt;")
        .doesNotContain("<script", "<img", "<lab>");
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("junit.xml").toFile());
    Element suite = (Element) xml.getElementsByTagName("testsuite").item(0);
    assertThat(suite.getAttribute("name")).isEqualTo(shown);
    assertThat(suite.getAttribute("failures")).isEqualTo("5");
    assertThat(suite.getTextContent()).contains("<img src=x>]]>");
    assertThat(JSON.std.mapFrom(out.resolve("grades.json").toFile()).get("students"))
        .asString()
        .contains(shown);
  }

  @Test
  void gradingAgainReplacesOnlyWhatFixlabWrote() throws IOException {
    SmallLabs.put(submissions, "a/mul88.S", RIGHT);
    Path dropped =
        SmallLabs.put(
            submissions, "b.ipynb", MadeUpClass.notebook("%%avr asm\n" + MadeUpClass.RIGHT));
    grade();
    assertThat(feedback("b")).contains("b.ipynb cell 1");
    Files.delete(dropped);
    SmallLabs.put(out, "notes.txt", "mine");
    assertThat(grade().status()).isZero();
    assertThat(SmallLabs.contents(out))
        .containsKey("notes.txt")
        .doesNotContainKey("feedback/b.html");
    SmallLabs.put(out, "grades.csv", "corrected by hand");
    assertThat(grade().err()).contains("grades.csv", "--force");
    assertThat(out.resolve("grades.csv")).hasContent("corrected by hand");
    assertThat(Fixlab.run("grade", lab, submissions, "-o", out, "--force").status()).isZero();
  }

  @Test
  void anInterruptedRunWritesNoGrades() throws IOException {
    MadeUpClass.write(submissions, 3);
    lab = Tools.checkout().resolve("notebooks/labs/multiply/lab.groovy");
    Thread.currentThread().interrupt();
    int status = grade().status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isNotZero();
    assertThat(out.resolve("grades.csv")).doesNotExist();
  }

  @Test
  void aMissingCompilerStopsTheRunAndCostsNoOnePoints() throws IOException {
    SmallLabs.put(
        submissions, "a/mul88.c", "int mul88(int a, int b) { return (long) a * b >> 8; }");
    Command.Result result =
        Fixlab.jvm(Main.class, "grade", lab, submissions, "-o", out).with("PATH", folder).run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("a, mul88.c: C needs avr-gcc");
    assertThat(out).doesNotExist();
  }

  @Test
  void whatIsNoClassIsRefused() throws IOException {
    assertThat(grade().err()).contains("does not exist");
    SmallLabs.put(submissions, "mul88.S", RIGHT);
    assertThat(grade().err()).contains("use fixlab check");
    out = submissions.resolve("out");
    assertThat(grade().err()).contains("would be taken for a student");
  }

  private Command.Result grade() {
    return Fixlab.run("grade", lab, submissions, "-o", out);
  }

  private List<Map<String, String>> rows(String file) throws IOException {
    return Fixlab.rows(Files.readString(out.resolve(file)));
  }

  private String feedback(String student) throws IOException {
    return Files.readString(out.resolve("feedback/" + student + ".html"));
  }
}
