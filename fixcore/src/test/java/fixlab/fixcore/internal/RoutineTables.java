package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Measures the routines and rewrites the tables of docs/routines.md. It runs only when named. */
class RoutineTables {
  static final Path PAGE = Tools.checkout().resolve("docs/routines.md");

  private static final int PAIRS = 2_000_000;
  private static final String FIGURES = "worst error | RMS error | least | mean | most | flash";
  private static final String RIGHT_ALIGNED = "--: | --: | --: | --: | --: | --:";

  private final Map<String, Figures> figures = new LinkedHashMap<>();

  @Test
  void rewrite(@TempDir Path folder) throws IOException {
    for (Variant variant : Variant.distinct()) {
      Figures measured = Figures.measure(variant, Inputs.affordable(variant, PAIRS));
      measured.cycles().assertWithinCeilingOf(variant.symbol());
      figures.put(variant.symbol(), measured);
    }
    String page = Files.readString(PAGE);
    page = replace(page, "routines", routines());
    page = replace(page, "avr-gcc", besideC(new AvrGcc(folder)));
    page = replace(page, "course page", besideTheCoursePage());
    page = replace(page, "newton", newtonRaphson());
    Files.writeString(PAGE, page);
  }

  private List<String> routines() {
    List<String> rows =
        new ArrayList<>(List.of("routine | method | " + FIGURES, "--- | --- | " + RIGHT_ALIGNED));
    for (Variant variant : Variant.distinct()) {
      String symbol = variant.symbol();
      rows.add("`" + symbol + "` | " + method(variant) + " | " + cells(figures.get(symbol)));
    }
    return rows;
  }

  private List<String> besideC(AvrGcc gcc) throws IOException {
    String heading = "operation | avr-gcc " + AvrGcc.version() + " `-O2` | " + FIGURES;
    List<String> rows =
        new ArrayList<>(
            List.of(heading + " | fixlab's most", "--- | --- | " + RIGHT_ALIGNED + " | --:"));
    for (Operation operation :
        List.of(
            Operation.MULTIPLY, Operation.DIVIDE, Operation.SQRT, Operation.SIN, Operation.COS)) {
      for (CType type : CType.values()) {
        int ours = figures.get(Variant.of(operation, type.rival()).symbol()).cycles().most();
        String name = operation.name().toLowerCase(Locale.ROOT);
        type.measure(operation, gcc)
            .ifPresent(
                c -> rows.add(name + " | " + type.title() + " | " + cells(c) + " | " + ours));
      }
    }
    return rows;
  }

  private static List<String> besideTheCoursePage() {
    return List.of(
        "function | inputs | the page's cycles | fixlab's most",
        "--- | --- | --: | --:",
        "`mult_opt` | any | 48 | " + Cycles.ceiling("fix88_mul").most(),
        "`divfix` | denominator 0.5 to 1 | 166 | " + divfixCycles(IntStream.rangeClosed(128, 256)),
        "`divfix` | denominator 4 or 0.25 | 190 | " + divfixCycles(IntStream.of(1024, 64)),
        "`divfix` | denominator 10 or 0.1 | 224 | " + divfixCycles(IntStream.of(2560, 25)),
        "`divfix` | denominator 100 or 0.01 | 260 | " + divfixCycles(IntStream.of(25600, 2)),
        "`sqrtfix` | 0 to 120.99 | under 290 | " + sqrtfixCycles(0, 30975),
        "`sqrtfix` | 121 to 126.56 | 260 | " + sqrtfixCycles(30976, 32400),
        "`sqrtfix` | from 126.57 | 210 | " + sqrtfixCycles(32401, 32767),
        "`SinCos` | any | about 2,600 | " + Cycles.ceiling("fix88_sincos").most());
  }

  private static int divfixCycles(IntStream denominators) {
    int[] d = denominators.toArray();
    Inputs inputs =
        new Inputs((long) d.length << 16, row -> Inputs.pack((int) row, d[(int) (row >> 16)]));
    return Sweep.againstTwin(Variant.of(Operation.DIVFIX, Format.FIX88), inputs).getMax();
  }

  private static int sqrtfixCycles(int first, int last) {
    Inputs inputs = new Inputs(last - first + 1, row -> first + (int) row);
    return Sweep.againstTwin(Variant.of(Operation.SQRTFIX, Format.FIX88), inputs).getMax();
  }

  /** The reciprocal's relative error is the quotient's too, before the multiply truncates. */
  private static List<String> newtonRaphson() {
    List<String> rows =
        new ArrayList<>(
            List.of(
                "denominator | worst error of `recip`, LSB | as a share of the result",
                "--- | --: | --:"));
    Variant recip = Variant.of(Operation.RECIP, Format.FIX88);
    int[] edges = {3, 32, 128, 256, 1024, 4096, 16384, 32767};
    for (int band = 0; band + 1 < edges.length; band++) {
      double worst = 0;
      double share = 0;
      for (int d = edges[band]; d <= edges[band + 1]; d++) {
        double error = Math.abs(recip.error(d, 0, Outcome.bits(recip.twin().apply(d, 0))));
        worst = Math.max(worst, error);
        share = Math.max(share, error * d / 65536);
      }
      rows.add(
          String.format(
              Locale.ROOT,
              "%s to %s | %.2f | %.1f%%",
              Format.FIX88.ofBits(edges[band]),
              Format.FIX88.ofBits(edges[band + 1]),
              worst,
              100 * share));
    }
    return rows;
  }

  private static String method(Variant variant) {
    return switch (variant.operation()) {
      case ADD, SUBTRACT, NEGATE, ABS -> "two's complement";
      case MIN, MAX -> "compare and move";
      case FLOOR -> "mask";
      case SHIFT_LEFT, SHIFT_RIGHT -> "shift";
      case TO_FIX88, TO_FIX412 ->
          variant
                  .operation()
                  .resultFormat(variant.arithmetic().format())
                  .equals(variant.arithmetic().format())
              ? "none"
              : "shift";
      case MULTIPLY, MULTFIX -> "4 byte products";
      case SQUARE -> "3 byte products";
      case DIVIDE -> "reciprocal table, corrected";
      case SQRT -> "interpolation, corrected";
      case SIN, COS, SIND, COSD -> "interpolation";
      case MULTFIX_SLOW, DIVFIX_SLOW, SQRTFIX_SLOW -> "the macro, in 32 bits";
      case RECIP, DIVFIX -> "Newton-Raphson";
      case SQRTFIX -> "successive approximation";
      case SINEFIX, COSFIX -> "CORDIC";
      default -> throw new IllegalArgumentException(variant + " has no routine");
    };
  }

  private static String cells(Figures figures) {
    return String.format(
        Locale.ROOT,
        "%.2f | %.2f | %d | %.1f | %d | %d",
        figures.worstError(),
        figures.rmsError(),
        figures.cycles().least(),
        figures.meanCycles(),
        figures.cycles().most(),
        figures.flashBytes());
  }

  private static String replace(String page, String name, List<String> rows) {
    String opening = "<!-- measured: " + name + " -->\n";
    assertThat(page).contains(opening);
    int start = page.indexOf(opening) + opening.length();
    StringBuilder table = new StringBuilder();
    rows.forEach(row -> table.append("| ").append(row).append(" |\n"));
    return page.substring(0, start) + table + page.substring(page.indexOf("<!-- end -->", start));
  }
}
