package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every two-argument routine on all 2^32 pairs. It is too long for the build, so it runs only
 * when named; docs/routines.md has the command.
 */
class RoutineProof {
  /** The quickest first. {@code -Droutines=REGEX} picks some by their symbols. */
  static List<Variant> routines() {
    return Variant.distinct().stream()
        .filter(Variant::takesPairs)
        .filter(variant -> variant.symbol().matches(System.getProperty("routines", ".*")))
        .sorted(Comparator.comparingInt(variant -> Cycles.ceiling(variant.symbol()).most()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("routines")
  void givesTheBitsOfItsTwinWithinItsCyclesOnEveryPair(Variant variant) {
    long start = System.nanoTime();

    IntSummaryStatistics cycles = Sweep.againstTwin(variant, Inputs.every(variant));

    System.out.printf(
        Locale.ROOT,
        "%-28s %,d pairs agree; %d to %d cycles, mean %.2f; %d s%n",
        variant.symbol(),
        cycles.getCount(),
        cycles.getMin(),
        cycles.getMax(),
        cycles.getAverage(),
        Duration.ofNanos(System.nanoTime() - start).toSeconds());
    assertThat(cycles.getCount()).isEqualTo(1L << 32);
    Cycles.of(cycles).assertWithinCeilingOf(variant.symbol());
  }
}
