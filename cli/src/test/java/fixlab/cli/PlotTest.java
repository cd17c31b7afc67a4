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
          plot(avr(x: 0..1) { x }).save('a.pdf') | ends in .svg or .png
          """)
  void badRequestsSayWhy(String code, String message) {
    assertThatThrownBy(() -> groovy(code)).hasMessageContaining(message);
  }
}
