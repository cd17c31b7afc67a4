package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes back to the students, and the marker's page. */
class FeedbackTest extends GradingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Jane Doe_5512_assignsubmission_file/half.S           | Jane Doe_5512_assignsubmission_file/feedback.html
          Jane_2 Doe_5512_assignsubmission_file_/half.S        | Jane 2 Doe_5512_assignsubmission_file_/feedback.html
          Jane Doe_5512_assignsubmission_file_half.S           | Jane Doe_5512_assignsubmission_file_feedback.html
          39706-25573 - Jane Doe - Mar 2, 2026 205 PM/half.S   | 39706-25573 - Jane Doe - Mar 2, 2026 205 PM/feedback.html
          39706-25573 - Jane Doe - Mar 2, 2026 205 PM - half.S | 39706-25573 - Jane Doe - Mar 2, 2026 205 PM - feedback.html
          """)
  void feedbackIsNamedAsTheSystemTakesIt(String file, String page) throws IOException {
    zip("-" + file);
    grade();
    assertThat(feedback()).containsOnlyKeys(page);
    assertThat(SmallLabs.contents(out.resolve("for_students")).values())
        .containsExactly(feedback().get(page));
  }

  @Test
  void studentsLearnNothingOfAHiddenChecksInputs() throws IOException {
    Map<String, byte[]> files = files("right/half.S", "-wrong/half.S");
    files.put(
        "fault/half.S",
        ("half: sbrc r25, 7\n clr r16\n" + SmallLabs.HALF_RIGHT.substring(5)).getBytes(UTF_8));
    files.put("plain/half.S", "half: ret".getBytes(UTF_8));
    Files.write(download, MadeUpClass.zip(files));
    grade();

    assertThat(text("feedback/right.html")).contains("-3.75", "641 inputs");
    assertThat(List.of(text("feedback/wrong.html"), text("feedback/fault.html")))
        .allMatch(page -> page.contains("x=0xfe80"));
    assertThat(SmallLabs.contents(out.resolve("for_students")).values())
        .hasSize(4)
        .allSatisfy(
            page ->
                assertThat(page)
                    .contains("hidden check 1")
                    .doesNotContain("3.75", "641 inputs", "0xf", "-0.75"));
    assertThat(text("for_students/wrong.html")).contains("0 of 2.5", "a wrong result");
    assertThat(text("for_students/plain.html")).as("a visible check").contains("x=0x0100");
  }

  @Test
  void theMarkersPageCountsAndGroups() throws IOException {
    Map<String, byte[]> files = files("a/half.S", "-b/half.S", "-<i>c/half.S", "stray <b>.txt");
    files.put(
        "d/half.S",
        ("; mine\n" + SmallLabs.HALF_UNSIGNED.toUpperCase(Locale.ROOT).replace("HALF", "half"))
            .getBytes(UTF_8));
    files.put("e/notes.pdf", new byte[] {0});
    Files.write(download, MadeUpClass.zip(files));
    grade();

    String page = text("report.html");
    assertThat(page).doesNotContain("<i>", "stray <b>");
    assertThat(page.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "))
        .contains(
            "Of 6 points, the mean is 2.4 and the median 2.",
            "students 6 1 5 0 4 0 3 0 2 3 1 0 0 1 ",
            "stray &lt;b&gt;.txt",
            "e , half: there is no half.S",
            "positive 4 x=-3.75..-1.25 1 cycles 1",
            "x=0xfe80 3: &lt;i&gt;c , b , d",
            "wrong, 6 bytes 3: &lt;i&gt;c , b , d")
        .doesNotContain("right, 6 cycles");
    assertThat(Pattern.compile("href=\"([^\"]*)").matcher(page).results())
        .isNotEmpty()
        .allSatisfy(link -> assertThat(out.resolve(link.group(1))).exists());
  }
}
