package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/**
 * Filters as people bring them: in files, with uneven gains, as notches, and with times beside
 * their samples.
 */
class FilterSourcesTest {
  /** A fourth-order low-pass with all its gain in the first section. */
  private static final String SOS =
      "0.000416599,0.000833198,0.000416599,1,-1.47967,0.555822\n1,2,1,1,-1.70096,0.7885\n";

  @TempDir Path folder;

  private Command.Result run(String text, String words) throws IOException {
    Path file = Files.writeString(folder.resolve("in.txt"), text);
    return Fixlab.run(
        Stream.of(("filter " + words).split(" "))
            .map(word -> word.equals("FILE") ? file : word)
            .toArray());
  }

  @Test
  void theWarningOffersToSpreadTheGain() throws IOException {
    assertThat(run(SOS, "--from FILE --csv --samples 1").err())
        .contains("took 2 sections", "became zero", "--spread");
    Command.Result spread =
        run(
            SOS,
            "--from FILE --spread --format 4:12 --rounding nearest --csv --signal step --samples 200");
    assertThat(spread.err()).doesNotContain("warning");
    assertThat(Double.parseDouble(Fixlab.rows(spread.out()).get(199).get("avr")))
        .isBetween(0.98, 1.02);
  }

  @Test
  void theReportFindsANotchThatWasGivenAsCoefficients() {
    String notch =
        "Filter.of(b: [0.98, -1.96 * Math.cos(0.77), 0.98], a: [1, -1.96 * Math.cos(0.77), 0.96], rate: 1000, format: Fix412)";
    Table table = (Table) Fixlab.groovy(notch + ".response()");
    Table deepest = table.sortAscendingOn("measured_db").first(1);
    assertThat(deepest.doubleColumn("hertz").get(0)).isBetween(122.4, 122.7);
    assertThat(deepest.doubleColumn("measured_db").get(0)).isLessThan(-30);
    assertThat(table.doubleColumn("ideal_db").isBetweenInclusive(-3.3, -2.7).size())
        .isGreaterThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2/3 4/5 6|several ways",
        "1 1/1 0.5|several ways",
        "b = [1, x]|line 1: 'x' is not a number",
        "b = [1, nan]|'nan' is not a number",
        "b = 1/b = 2|b twice",
        "a = [1, 0.5]|expected b and a, or sos",
        "sos = [1 2 3]|six numbers, not 3",
        "sos = [1 0 0 1 0 0]/g = [1 2 3]|3 gains for 1 section",
        "about 0.1,0.2,0.1,1,-1,0.5/1,2,1,1,-1,0.5|'about' is not a number",
        "#VALUE!/0.5/0.25|'#VALUE!' is not a number",
        "0.1,0.2,0.1,1,(1.4),0.5|'(1.4)' is not a number",
        "b = [1, 2]/a = [1, 0.5,|brackets do not match",
        "2], b = [1|brackets do not match",
        "nothing|no numbers"
      })
  void aFileThatIsUnclearIsRefused(String text, String message) throws IOException {
    Command.Result result = run(text.replace('/', '\n'), "--from FILE");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("in.txt", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time (s),level|0.000125|8000 Hz",
        "time_ms;x|2|500 Hz",
        "micros,x|125|8000 Hz",
        "t,x|0.0000226757369614512|44100 Hz",
        "time,x|2|no sample rate"
      })
  void theRateComesFromTheTimes(String header, double step, String rate) throws IOException {
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT, "%.7f%s0.5", 3 + i * step, header.contains(";") ? ";" : ","))
            .collect(Collectors.joining("\n", header + "\n", ""));
    Command.Result result = run(rows, "--lowpass 100 --input FILE --csv");
    assertThat(result.err()).contains("took " + rate);
    assertThat(result.status()).isEqualTo(rate.startsWith("no") ? 2 : 0);
    assertThat(run(rows, "--lowpass 100 --rate 1000 --input FILE --csv").status())
        .as("a stated rate wins")
        .isZero();
  }

  @Test
  void unevenTimesGiveNoRate() throws IOException {
    assertThat(run("t (s),x\n0,1\n1,1\n2,1\n5,1\n", "--lowpass 0.1 --input FILE").err())
        .contains("not evenly spaced", "--rate");
  }
}
