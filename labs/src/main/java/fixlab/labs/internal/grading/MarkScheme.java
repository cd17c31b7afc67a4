package fixlab.labs.internal.grading;

import fixlab.labs.assignment.Bonus;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.submission.Answer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Turns the results of checks into points. Only an answer that passes every check earns a bonus.
 */
final class MarkScheme {
  private MarkScheme() {}

  static TaskGrade unjudged(Task task, Optional<Answer> answer, String problem) {
    List<Mark> marks = new ArrayList<>();
    task.checks().forEach(check -> marks.add(mark(check, CheckResult.NOT_RUN)));
    task.bonuses().forEach(bonus -> marks.add(unearned(task, bonus, "")));
    return new TaskGrade(
        task,
        answer.map(each -> each.source().name()).orElse(""),
        answer.filter(each -> each.language().isCompiled()).isPresent(),
        answer.map(Answer::notes).orElse(List.of()),
        problem,
        marks,
        OptionalInt.empty(),
        OptionalInt.empty(),
        OptionalInt.empty(),
        "");
  }

  static TaskGrade of(
      Task task, Answer answer, List<CheckResult> outcomes, int flashBytes, String program) {
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      marks.add(mark(task.checks().get(i), outcomes.get(i)));
    }
    OptionalInt cycles = worstIfRight(outcomes);
    int seen = outcomes.stream().mapToInt(CheckResult::worst).max().orElse(0);
    for (Bonus bonus : task.bonuses()) {
      boolean isCycles = bonus.measure() == Bonus.Measure.CYCLES;
      int measured = isCycles ? seen : flashBytes;
      String amount =
          measured == 0 ? "" : bonus.amount(measured) + (isCycles ? " at worst; " : "; ");
      marks.add(
          cycles.isEmpty()
              ? unearned(task, bonus, amount + "once right, " + bonus.rule())
              : new Mark(
                  bonus.measure().toString(),
                  Mark.Status.MEASURED,
                  bonus.points(measured),
                  bonus.max(),
                  task.hasHiddenChecks(),
                  0,
                  amount + bonus.rule()));
    }
    int visible = (int) task.checks().stream().filter(check -> !check.hidden()).count();
    return new TaskGrade(
        task,
        answer.source().name(),
        answer.language().isCompiled(),
        answer.notes(),
        "",
        marks,
        cycles,
        worstIfRight(outcomes.subList(0, visible)),
        OptionalInt.of(flashBytes),
        program);
  }

  private static OptionalInt worstIfRight(List<CheckResult> outcomes) {
    return outcomes.stream().allMatch(outcome -> outcome.status().isRight())
        ? outcomes.stream().mapToInt(CheckResult::worst).max()
        : OptionalInt.empty();
  }

  private static Mark mark(Check check, CheckResult outcome) {
    BigDecimal points = outcome.status().isRight() ? check.points() : BigDecimal.ZERO;
    return new Mark(
        check.name(),
        outcome.status(),
        points,
        check.points(),
        check.hidden(),
        outcome.inputs(),
        outcome.detail());
  }

  private static Mark unearned(Task task, Bonus bonus, String detail) {
    return new Mark(
        bonus.measure().toString(),
        Mark.Status.UNJUDGED,
        BigDecimal.ZERO,
        bonus.max(),
        task.hasHiddenChecks(),
        0,
        detail);
  }
}
