package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;

/** The least and most cycles of a routine over all its inputs. */
record Cycles(int least, int most) {
  private static final Path CEILINGS =
      Tools.checkout().resolve("fixcore/src/test/resources/cycles.csv");

  static Cycles of(IntSummaryStatistics measured) {
    return new Cycles(measured.getMin(), measured.getMax());
  }

  static Cycles ceiling(String symbol) {
    try {
      return Files.readAllLines(CEILINGS).stream()
          .map(line -> line.split(",", -1))
          .filter(fields -> fields[0].equals(symbol))
          .map(fields -> new Cycles(Integer.parseInt(fields[1]), Integer.parseInt(fields[2])))
          .findFirst()
          .orElseThrow(() -> new AssertionError("add a line for " + symbol + " to " + CEILINGS));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks that a routine takes no more than its line of the file allows. */
  void assertWithinCeilingOf(String symbol) {
    assertThat(least).as("least cycles").isBetween(1, ceiling(symbol).least);
    assertThat(most).as("most cycles").isLessThanOrEqualTo(ceiling(symbol).most);
  }
}
