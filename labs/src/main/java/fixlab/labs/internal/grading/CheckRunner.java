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
import fixlab.labs.internal.submission.SafeText;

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
  private long needs;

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

  /** Returns how a check goes, with so much of its task's budget left. */
  static CheckResult run(Task task, Check check, Job answer, long left, Sweep sweep) {
    return new CheckRunner(answer, check, sweep).outcome(left, sampleCycles(task));
  }

  /** Returns the most that a sample may cost. */
  static long sampleCycles(Task task) {
    return Math.min(SAMPLE_CYCLES, task.budget() / SAMPLES_IN_BUDGET);
  }

  private CheckResult result(Mark.Status status, long inputs, String detail) {
    return new CheckResult(status, inputs, worst, spent, needs, SafeText.message(detail));
  }

  private CheckResult outcome(long left, long sampleCycles) {
    try {
      boolean proven = prove(left, sampleCycles);
      if (compared == 0) {
        return result(
            Mark.Status.UNJUDGED, 0, "nothing was compared: no input has an exact result in range");
      }
      String within =
          check.tolerance().isPresent()
              ? " within " + Digits.full(check.tolerance().getAsDouble()) + " LSB"
              : "";
      String inputs = Wording.count(compared, "input");
      return proven
          ? result(Mark.Status.PROVEN, compared, "right" + within + " on all " + inputs)
          : result(
              Mark.Status.SAMPLED,
              compared,
              "right"
                  + within
                  + " on a sample of "
                  + inputs
                  + (check.grid().isSample()
                      ? "; there are too many to prove"
                      : "; too slow to prove within the budget"));
    } catch (WrongResult e) {
      return result(Mark.Status.WRONG, 0, String.valueOf(e.getMessage()));
    } catch (CheckFailedException e) {
      return result(Mark.Status.FAULT, 0, String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether every input was tried. The sample is run even when the budget is used up. */
  private boolean prove(long left, long sampleCycles) throws WrongResult {
    Grid grid = check.grid();
    if (grid.isSample()) {
      needs = Long.MAX_VALUE;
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
    double forecast = seen.mean() * (double) grid.rows();
    long enough = spent + (long) Math.ceil(forecast);
    // From here on, only a proof is known to go the same way with another budget.
    needs = Long.MAX_VALUE;
    if (forecast > (double) allowance) {
      return false;
    }
    long sampled = compared;
    compared = 0;
    if (run(grid, allowance).rows() == grid.rows()) {
      needs = Math.max(enough, spent);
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
