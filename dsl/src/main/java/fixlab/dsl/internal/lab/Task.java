package fixlab.dsl.internal.lab;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.run.Settings;
import java.math.BigDecimal;
import java.util.List;

/**
 * One thing to hand in, and how it earns points.
 *
 * @param equal the expression that it must equal
 * @param checks the visible ones first, so that they have the same budget with or without the rest
 * @param withheld in a handout, the points of the hidden checks that it leaves out
 * @param budget the emulated cycles that all its checks may spend
 */
public record Task(
    String id,
    String about,
    Wanted wanted,
    String equal,
    Settings settings,
    List<Check> checks,
    List<Bonus> bonuses,
    BigDecimal withheld,
    long budget,
    String starter) {
  /** Enough to prove a routine of 32 cycles on all pairs. */
  public static final long DEFAULT_BUDGET = 140_000_000_000L;

  public BigDecimal max() {
    return Points.sum(checks, Check::points).add(Points.sum(bonuses, Bonus::max));
  }

  /** Returns its inputs, in the order in which a routine takes them. */
  public List<String> parameters() {
    return parameters(equal);
  }

  static List<String> parameters(String equal) {
    return Parser.inputs(equal).stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
  }

  public Graph meaning() {
    return Parser.parse(equal, parameters(), settings.arithmetic());
  }

  public boolean hasHiddenChecks() {
    return checks.stream().anyMatch(Check::hidden);
  }
}
