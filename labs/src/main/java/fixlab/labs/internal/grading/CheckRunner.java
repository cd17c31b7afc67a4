package fixlab.labs.internal.grading;

import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Grid;
import fixlab.engine.run.CycleStatistics;
import fixlab.engine.run.Job;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Verdict;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Mark;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one answer through a task's checks. Each check tries the corners, then a sample, and then,
 * if those show that the rest of the budget will do, every input.
 */
final class CheckRunner {
  private static final long SAMPLE_ROWS = 1 << 22;
  private static final long SAMPLE_CYCLES = 1L << 30;

  private static final long WORST_CYCLES = 1L << 26;
  private static final int SAMPLES_IN_BUDGET = 16;

  private final Job answer;
  private final Check check;
  private final Sweep sweep;
  private long spent;
  private long compared;
  private int worst;

  /** How a check went; {@code worst} is the most cycles of any call. */
  record CheckResult(Mark.Status status, long inputs, int worst, String detail) {}

  /** Ends a check at its first wrong result. */
  private static final class WrongResult extends Exception {
    private static final long serialVersionUID = 1;

    WrongResult(String message) {
      super(message);
    }
  }

  private CheckRunner(Job answer, Check check, Sweep sweep) {
    this.answer = answer;
    this.check = check;
    this.sweep = sweep;
  }

  /** Returns the outcome of each check. */
  static List<CheckResult> run(Task task, Job answer, Sweep sweep) {
    List<CheckResult> outcomes = new ArrayList<>();
    long left = task.budget();
    for (Check check : task.checks()) {
      CheckRunner runner = new CheckRunner(answer, check, sweep);
      outcomes.add(runner.outcome(left, Math.min(SAMPLE_CYCLES, task.budget() / 16)));
      left -= runner.spent;
    }
    return outcomes;
  }

  private CheckResult outcome(long left, long sampleCycles) {
    try {
      boolean proven = prove(left, sampleCycles);
      if (compared == 0) {
        return new CheckResult(
            Mark.Status.UNJUDGED,
            0,
            worst,
            "nothing was compared: no input has an exact result in range");
      }
      String within =
          check.tolerance().isPresent()
              ? " within " + Digits.full(check.tolerance().getAsDouble()) + " LSB"
              : "";
      String inputs = Wording.count(compared, "input");
      return proven
          ? new CheckResult(
              Mark.Status.PROVEN, compared, worst, "right" + within + " on all " + inputs)
          : new CheckResult(
              Mark.Status.SAMPLED,
              compared,
              worst,
              "right"
                  + within
                  + " on a sample of "
                  + inputs
                  + (check.grid().isSample()
                      ? "; there are too many to prove"
                      : "; too slow to prove within the budget"));
    } catch (WrongResult e) {
      return new CheckResult(Mark.Status.WRONG, 0, worst, String.valueOf(e.getMessage()));
    } catch (CheckFailedException e) {
      return new CheckResult(Mark.Status.FAULT, 0, worst, String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether every input was tried. The sample is run even when the budget is used up. */
  private boolean prove(long left, long sampleCycles) throws WrongResult {
    Grid grid = check.grid();
    if (grid.isSample()) {
      run(grid, Math.max(sampleCycles, left / SAMPLES_IN_BUDGET));
      return false;
    }
    CycleStatistics seen = run(CheckInputs.corners(grid), Long.MAX_VALUE);
    long sampleRows = Math.max(1, Math.min(SAMPLE_ROWS, sampleCycles / Math.max(1, worst)));
    Grid sample = CheckInputs.random(grid, sampleRows, check.seed());
    boolean isSmall = grid.rows() <= sampleRows;
    if (!isSmall) {
      seen = run(sample, sampleCycles);
    }
    long allowance = isSmall ? Math.max(left - spent, sampleCycles) : left - spent;
    if (seen.mean() * (double) grid.rows() > (double) allowance) {
      return false;
    }
    long sampled = compared;
    compared = 0;
    if (run(grid, allowance).rows() == grid.rows()) {
      return true;
    }
    compared += sampled;
    if (isSmall) {
      run(CheckInputs.random(grid, grid.rows(), check.seed()), sampleCycles);
    }
    return false;
  }

  private CycleStatistics run(Grid grid, long allowance) throws WrongResult {
    Job job = answer.on(grid);
    Verifier verifier =
        sweep
            .run(job, () -> new BudgetedVerifier(new Verifier(job, check.tolerance()), allowance))
            .verifier();
    spent += verifier.cycles().sum();
    worst = Math.max(worst, verifier.cycles().most());
    if (verifier.counterexample().isPresent()) {
      throw new WrongResult(withWorst(verifier).text().replaceFirst("^first ", ""));
    }
    compared += verifier.cycles().rows() - verifier.leftOut();
    return verifier.cycles();
  }

  /** Seeks the worst error in what a sample may cost. That is not taken from the budget. */
  private Verdict withWorst(Verifier first) {
    Verdict verdict = Verdict.of(first);
    if (check.tolerance().isEmpty()) {
      return verdict;
    }
    Grid grid = check.grid();
    Job job =
        answer.on(
            grid.isSample() || grid.rows() <= SAMPLE_ROWS
                ? grid
                : Grid.sample(grid.inputs(), check.seed()));
    double tolerance = check.tolerance().getAsDouble();
    try {
      return verdict.withWorst(
          first,
          sweep
              .run(job, () -> new BudgetedVerifier(Verifier.ofWorst(job, tolerance), WORST_CYCLES))
              .verifier());
    } catch (CheckFailedException laterFault) {
      return verdict;
    }
  }
}
