package fixlab.fixcore.internal;

import fixlab.testkit.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;

/** The least and most cycles of a routine over all its inputs. */
record Cycles(int least, int most) {
  private static final Path PINS =
      Tools.checkout().resolve("fixcore/src/test/resources/cycles.csv");

  static Cycles of(IntSummaryStatistics measured) {
    return new Cycles(measured.getMin(), measured.getMax());
  }

  static Cycles pinned(String symbol) {
    try {
      return Files.readAllLines(PINS).stream()
          .map(line -> line.split(",", -1))
          .filter(fields -> fields[0].equals(symbol))
          .map(fields -> new Cycles(Integer.parseInt(fields[1]), Integer.parseInt(fields[2])))
          .findFirst()
          .orElseThrow(() -> new AssertionError("add a line for " + symbol + " to " + PINS));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
