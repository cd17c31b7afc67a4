package fixlab.bench;

import fixlab.engine.Engine;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Request;
import fixlab.engine.request.Workspace;
import fixlab.fixcore.word.FormatNames;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Times tables of a million rows in 16:16 beside the same in 8:8. */
final class Tables {
  private static final int LAPS = 7;
  private static final List<String> INPUTS = List.of("a=random:1000", "b=random:1000");

  private Tables() {}

  static void print(PrintStream out) {
    out.println("| expression | 8:8, ms | 16:16, ms | ratio |\n|---|--:|--:|--:|");
    for (String expression : List.of("a + b", "a*b", "a/b", "a*b + sqrt(a)")) {
      long[][] laps = new long[2][LAPS];
      for (int lap = 0; lap < LAPS; lap++) {
        laps[0][lap] = nanoseconds(expression, "8:8");
        laps[1][lap] = nanoseconds(expression, "16:16");
      }
      double[] medians =
          Arrays.stream(laps)
              .mapToDouble(each -> (double) Arrays.stream(each).sorted().toArray()[LAPS / 2] / 1e6)
              .toArray();
      out.printf(
          Locale.ROOT,
          "| `%s` | %.0f | %.0f | %.1f |%n",
          expression,
          medians[0],
          medians[1],
          medians[1] / medians[0]);
    }
  }

  private static long nanoseconds(String expression, String format) {
    Options options = Options.NONE.with(OptionTable.FORMAT, FormatNames.parse(format));
    long start = System.nanoTime();
    Engine.evaluate(
            new Request(
                new ExpressionText(expression),
                Optional.empty(),
                Bindings.parse(INPUTS, Workspace.SHELL),
                options))
        .columns();
    return System.nanoTime() - start;
  }
}
