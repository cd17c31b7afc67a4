package fixlab.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Filters, signals and WAV files beside SciPy's. One Python answers for all the tests. */
class SciPyTest {
  private static final Signal NOISE = Signal.noise(Map.of("samples", 500, "rate", 8000));
  private static final List<Double> HERTZ = List.of(100.0, 400.0, 1234.0);
  private static final Map<String, double[]> ANSWERS = new HashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void ask() throws Exception {
    Files.write(
        folder.resolve("x.txt"), Arrays.stream(values(NOISE)).mapToObj(Double::toString).toList());
    NOISE.save(folder.resolve("ours.wav"));
    Path script = Path.of(SciPyTest.class.getResource("scipy_answers.py").toURI());
    for (String line :
        Command.of(Tools.python("scipy"), script).in(folder).output().lines().toList()) {
      String[] words = line.split(" ");
      ANSWERS.put(
          words[0], Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray());
    }
  }

  private static double[] values(Signal signal) {
    return IntStream.range(0, signal.size()).mapToDouble(signal.samples()::get).toArray();
  }

  private static void assertAgrees(double[] ours, String name, double tolerance) {
    assertThat(ours).as(name).containsExactly(ANSWERS.get(name), within(tolerance));
  }

  private static double[] exact(Filter filter) {
    return filter.run(NOISE).doubleColumn("exact").asDoubleArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theExactColumnIsLfilters(boolean wide) {
    assertAgrees(
        exact(Filter.of(Map.of("b", List.of(0.3, 0.1), "a", List.of(1, -0.7), "wide", wide))),
        "first",
        1e-12);
    assertAgrees(
        exact(
            Filter.of(
                Map.of("b", List.of(0.2, 0.3, -0.1), "a", List.of(2.5, -3.9, 1.6), "wide", wide))),
        "second",
        1e-12);
    assertAgrees(
        exact(Filter.of(Map.of("b", List.of(0.1, 0, 0.3, -0.2, 0.001, 0.4), "wide", wide))),
        "fir",
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void butterworthDesignsAreButters(int order) {
    Map<String, Object> options = Map.of("rate", 8000, "order", order);

    assertAgrees(exact(Filter.lowpass(options, 400)), "lowpass" + order, 1e-9);
    assertAgrees(exact(Filter.lowpass(options, 2000)), "halfband" + order, 1e-9);
    assertAgrees(exact(Filter.highpass(options, 400)), "highpass" + order, 1e-9);
    assertAgrees(exact(Filter.bandpass(options, 300, 700)), "narrow" + order, 1e-9);
    assertAgrees(exact(Filter.bandpass(options, 100, 3500)), "broad" + order, 1e-9);
  }

  @Test
  void polesResponseAndNoiseAreAsSciPyFindsThem() {
    Filter filter =
        Filter.lowpass(
            Map.of("rate", 8000, "format", "4:12", "rounding", "nearest", "wide", true), 400);
    Table response = filter.response(Map.of("hertz", HERTZ, "amplitude", 4));

    assertAgrees(response.doubleColumn("ideal_db").asDoubleArray(), "ideal_db", 0.0051);
    assertAgrees(response.doubleColumn("quantised_db").asDoubleArray(), "quantised_db", 0.0051);
    assertAgrees(response.doubleColumn("measured_db").asDoubleArray(), "quantised_db", 0.02);
    assertAgrees(filter.poles().doubleColumn("radius").asDoubleArray(), "radius", 1e-12);
    assertAgrees(filter.poles().doubleColumn("hertz").asDoubleArray(), "hertz", 1e-8);
    assertAgrees(new double[] {filter.snr(NOISE)}, "snr", 1e-6);
  }

  @Test
  void aChirpIsSciPys() {
    assertAgrees(
        values(Signal.chirp(Map.of("rate", 8000, "samples", 500), 0, 4000)), "chirp", 1e-9);
  }

  @Test
  void sciPyReadsOurWav() {
    assertThat(ANSWERS.get("rate")).containsExactly(8000);
    assertAgrees(values(NOISE), "ours", 1.0 / 32768);
  }

  @ParameterizedTest
  @CsvSource({
    "uint8, 0.008",
    "int16, 4e-5",
    "int24, 2e-7",
    "int32, 1e-9",
    "float32, 1e-7",
    "float64, 0"
  })
  void weReadItsWavs(String type, double tolerance) {
    Signal right = Signal.read(Map.of("column", "right"), folder.resolve(type + ".wav"));

    assertThat(values(right)).containsExactly(values(NOISE), within(tolerance));
    assertThat(right.getRate()).isEqualTo(44_100);
  }

  @Test
  void bandStopsAndTheNotchAreSciPys() {
    for (int order : List.of(1, 2, 3, 6)) {
      assertAgrees(
          exact(Filter.bandstop(Map.of("rate", 8000, "order", order), 300, 700)),
          "stop" + order,
          1e-9);
    }
    assertAgrees(exact(Filter.notch(Map.of("rate", 8000, "q", 8), 500)), "notch", 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"butter", "cheby", "ellip", "delayed"})
  void aHighOrderRunsAsSections(String name) {
    assertAgrees(exact(Filter.read(folder.resolve(name + ".npz"))), name, 1e-7);
  }

  @Test
  void eachWayToSaveAFilterGivesThatFilter() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.filter(file -> file.getFileName().toString().startsWith("saved-")))
          .hasSize(13)
          .allSatisfy(
              file ->
                  assertAgrees(exact(Filter.read(Map.of("spread", true), file)), "saved", 1e-7));
    }
  }
}
