package fixlab.labs.assignment;

import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import java.math.BigDecimal;
import java.util.List;

/**
 * One thing to hand in, and how it earns points.
 *
 * @param equal the expression that it must equal
 * @param options the format, the mode and the chip
 * @param checks the visible ones first, so that they have the same budget with or without the rest
 * @param withheld in a handout, the points of the hidden checks that it leaves out
 * @param budget the emulated cycles that all its checks may spend
 */
public record Task(
    String id,
    String about,
    Deliverable deliverable,
    String equal,
    Options options,
    List<Check> checks,
    List<Bonus> bonuses,
    BigDecimal withheld,
    long budget,
    String starter) {
  /** Enough to prove a routine of 32 cycles on all pairs. */
  public static final long DEFAULT_BUDGET = 140_000_000_000L;

  public Settings settings() {
    return Settings.of(options);
  }

  public BigDecimal max() {
    return Points.sum(checks, Check::points).add(Points.sum(bonuses, Bonus::max));
  }

  /** Returns its inputs, in the order in which a routine takes them. */
  public List<String> parameters() {
    return checks.get(0).grid().parameters();
  }

  public boolean hasHiddenChecks() {
    return checks.stream().anyMatch(Check::hidden);
  }
}
