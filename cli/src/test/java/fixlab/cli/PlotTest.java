package fixlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.dsl.Plot;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class PlotTest {

  @TempDir Path folder;

  private static List<Element> elements(Plot plot, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(plot.toSvg().getBytes(UTF_8)))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static List<String> texts(Plot plot) throws Exception {
    return elements(plot, "text").stream().map(Element::getTextContent).toList();
  }

  private static Plot groovy(String code) {
    return (Plot) Fixlab.groovy(code);
  }

  private static Table table(double... ys) {
    return Table.create(
        "t",
        DoubleColumn.create("n", IntStream.range(0, ys.length).toArray()),
        DoubleColumn.create("y", ys));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 12_345, 65_535})
  void oneSpikeAmong65536PointsIsKept(int place) throws Exception {
    double[] ys = new double[65_536];
    ys[place] = 1;
    Plot plot = Plot.plot(table(ys));

    // The axes and the grid have a few points each; the data has one for each pixel.
    String line =
        elements(plot, "path").stream()
            .map(path -> path.getAttribute("d"))
            .max(Comparator.comparing(String::length))
            .orElseThrow();
    DoubleSummaryStatistics heights =
        Pattern.compile(",([\\d.]+)")
            .matcher(line)
            .results()
            .mapToDouble(match -> Double.parseDouble(match.group(1)))
            .summaryStatistics();
    assertThat(heights.getMax() - heights.getMin()).isGreaterThan(200);
    assertThat(plot.toSvg()).hasSizeLessThan(20_000);
  }

  /** Whatever the colours are, the one hot point takes a single cell in a colour of its own. */
  @Test
  void aHeatMapKeepsItsOneHotPoint() throws Exception {
    Plot plot =
        groovy("heatmap(avr(a: -1..1, b: -1..1) { a == 0.5 && b == 0.25 ? 9 : 0 }, z: 'avr')");

    // The key has every colour once; those of the map come a second time.
    Map<String, List<Element>> byColour =
        elements(plot, "path").stream()
            .filter(path -> path.getAttribute("fill").startsWith("#"))
            .collect(Collectors.groupingBy(path -> path.getAttribute("fill")));
    List<Long> cells =
        byColour.values().stream()
            .filter(paths -> paths.size() == 2)
            .map(
                paths ->
                    paths.stream()
                            .flatMapToInt(path -> path.getAttribute("d").chars())
                            .filter(c -> c == 'M')
                            .count()
                        - 1)
            .sorted()
            .toList();

    assertThat(cells).hasSize(2).startsWith(1L);
  }

  @Test
  void whatVariesChoosesThePanels() throws Exception {
    assertThat(texts(groovy("plot(avr(x: -2..2, k: 0.3) { k * x })")))
        .contains("k * x", "value", "error in LSBs", "cycles", "rows by error", "x");
    assertThat(texts(groovy("plot(avr(x: -2..2, k: [1, 2]) { k * x })")))
        .contains("k = 1", "k = 2");
    assertThat(texts(groovy("plot(avr(a: random(9), b: random(9)) { a + b })")))
        .contains("a across, b up");
    assertThat(texts(groovy("plot(compare(x: -1..1, format: [Fix88, Fix412]) { x * x })")))
        .contains("8:8", "4:12", "error");
  }

  @Test
  void anOverflowDoesNotFlattenTheRoundingError() throws Exception {
    assertThat(texts(groovy("plot(avr(x: 0..16) { x * x }, y: 'error_lsb')")))
        .contains("-0.8", "flagged: left out of the error");
  }

  @Test
  void textStaysText() throws Exception {
    String hostile = "</text><script>\"&\u0001";
    Plot plot =
        Plot.plot(
            Map.of("title", hostile, "labels", List.of(hostile, "b")), table(1, 2), table(2, 1));

    assertThat(texts(plot)).filteredOn("</text><script>\"&?"::equals).hasSize(2);
    assertThat(elements(plot, "script")).isEmpty();
  }

  @Test
  void anyNumbersCanBeDrawn() {
    double[] odd = {
      0,
      1,
      -1e-300,
      1e300,
      -1e300,
      1 + 1e-15,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.MIN_VALUE,
      1e17
    };
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Table table =
          table(
              random
                  .ints(random.nextInt(1, 5), 0, odd.length)
                  .mapToDouble(at -> odd[at])
                  .toArray());
      for (Plot plot :
          List.of(
              Plot.plot(Map.of("x", "y", "y", List.of("n", "y")), table),
              Plot.histogram(Map.of("x", "y"), table),
              Plot.heatmap(Map.of("x", "y", "y", "n", "z", "y"), table))) {
        assertThat(plot.toSvg())
            .as(table.print())
            .doesNotContainPattern("[,Mhv\"]-?\\d{5,}")
            .hasSizeLessThan(20_000);
      }
    }
  }

  @Test
  void theShellWritesSvgOrPngAndKeepsTheUsersFile() throws IOException {
    Path svg = folder.resolve("a b.svg");
    Path png = folder.resolve("a.PNG");
    assertThat(Fixlab.run("eval", "--plot=" + svg, "x*x", "x=0..2").out()).contains("worst error");
    assertThat(Fixlab.run("eval", "--plot", png, "x*x", "x=0..2").status()).isZero();
    assertThat(svg).content().startsWith("<svg ");
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1640);

    Files.writeString(svg, "mine");
    assertThat(Fixlab.run("eval", "--plot=" + svg, "x", "x=0..2").err()).contains("--force");
    assertThat(svg).hasContent("mine");
    assertThat(Fixlab.run("eval", "--plot=" + svg, "--force", "x", "x=0..2").status()).isZero();
    assertThat(svg).content().startsWith("<svg ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          plot(avr(x: 1) { x })                  | needs an input that varies
          plot(avr(x: 0..1) { x }, y: 'cycle')   | did you mean cycles?
          plot(avr(x: 0..1) { x }, titel: 'a')   | did you mean title?
          heatmap(avr(x: 0..1) { x })            | two inputs that vary
          plot(avr(x: 0..1) { x }).save('a.gif') | ends in .svg, .png or .pdf
          """)
  void badRequestsSayWhy(String code, String message) {
    assertThatThrownBy(() -> groovy(code)).hasMessageContaining(message);
  }

  @Test
  void listsSignalsAndFiltersArePlotted() throws Exception {
    assertThat(texts(groovy("plot([1, 4, 9], [2, 2, 2], labels: ['a', 'b'])")))
        .contains("index", "a", "b");
    assertThat(texts(groovy("plot([100, 200], [1, 2])")))
        .contains("x", "200")
        .doesNotContain("index");
    assertThat(texts(groovy("plot(Signal.sine(5, rate: 100, samples: 201))")))
        .contains("time (s)", "2");
    assertThat(
            texts(
                groovy(
                    "plot(Filter.notch(50, rate: 1000), Filter.notch(50, rate: 1000, format: Fix412))")))
        .contains(
            "magnitude (dB)", "phase (degrees)", "poles", "frequency (Hz)", "ideal", "8:8", "4:12");
    assertThat(Fixlab.groovy("spectrum = { 7 }; spectrum(1)")).as("the user's own").isEqualTo(7);
  }

  @Test
  void aSpectrumPutsASineAtItsFrequencyAndLevel() throws Exception {
    Plot plot =
        groovy(
            "spectrum(Signal.sine(1234, rate: 8000, samples: 3000) * 0.1, xlim: [0, 4000], ylim: [-100, 0])");
    Element box = elements(plot, "svg").get(1);
    double[] top =
        Pattern.compile("([\\d.]+),([\\d.]+)")
            .matcher(((Element) box.getElementsByTagName("path").item(0)).getAttribute("d"))
            .results()
            .map(
                point ->
                    new double[] {
                      Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2))
                    })
            .min(Comparator.comparingDouble(point -> point[1]))
            .orElseThrow();
    ToDoubleFunction<String> side = name -> Double.parseDouble(box.getAttribute(name));
    assertThat(4000 * (top[0] - side.applyAsDouble("x")) / side.applyAsDouble("width"))
        .isBetween(1227.0, 1241.0);
    assertThat(-100 * (top[1] - side.applyAsDouble("y")) / side.applyAsDouble("height"))
        .isBetween(-20.2, -19.9);
  }

  @Test
  void axesAndSizeCanBeSet() throws Exception {
    Plot plot =
        groovy(
            "plot([1, 10, 1000], [0.01, 1, 100], xlog: true, ylog: true, xlabel: 'f (Hz)', ylabel: 'U <V>', size: [400, 300])");
    assertThat(texts(plot)).contains("f (Hz)", "U <V>", "0.01", "0.1", "10", "1000");
    assertThat(plot.toSvg()).contains("width=\"400\" height=\"300\"");
    assertThat(ImageIO.read(new ByteArrayInputStream(plot.toPng())).getHeight()).isEqualTo(600);
    assertThat(plot.toPdf()).asString().startsWith("%PDF").contains("/MediaBox[0 0 300.0 225.0]");
  }

  @Test
  void aColourIsATablesAndTheLegendSaysWhatDiffers() throws Exception {
    String formats =
        "['8:8', '4:12'].collect { avr(format: it, state: [y: 0], x: 1, steps: 9) { y += (x - y) / 3 } }";
    Plot plot = groovy("plot(*" + formats + ", y: [['exact', 'avr'], 'cycles'])");
    assertThat(texts(plot)).containsOnlyOnce("exact", "8:8", "4:12");
    assertThat(elements(plot, "path").stream().map(path -> path.getAttribute("stroke")).distinct())
        .hasSize(3);
    assertThat(texts(groovy("plot(avr(x: 0..1) { x }, avr(x: 0..1) { -x })")))
        .contains("x: exact", "-x: exact");
  }

  @Test
  void aPngNeedsNoFontOfTheMachine() throws IOException {
    Path png = folder.resolve("bare.png");
    Fixlab.jvm(Main.class, "eval", "--plot", png, "x*x", "x=0..2")
        .with("FONTCONFIG_FILE", Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>"))
        .with("JDK_JAVA_OPTIONS", "-Duser.home=" + folder)
        .output();
    Fixlab.run("eval", "--plot", folder.resolve("here.png"), "x*x", "x=0..2");
    assertThat(png).hasSameBinaryContentAs(folder.resolve("here.png"));
    int[] title = ImageIO.read(png.toFile()).getRGB(0, 0, 100, 40, null, 0, 100);
    assertThat(IntStream.of(title).filter(pixel -> pixel != -1).count()).isGreaterThan(50);
  }
}
