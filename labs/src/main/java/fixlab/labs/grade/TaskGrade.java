package fixlab.labs.grade;

import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Task;
import fixlab.labs.internal.submission.SafeText;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How one student did on one task.
 *
 * @param source the file or cell that was graded; empty if there is none
 * @param isC whether avr-gcc had a part in it
 * @param problem why nothing could be run; empty if something could
 * @param marks one for each check, and then for each bonus
 * @param cycles the most that a call took, if every check passed
 * @param visibleCycles the same for the visible checks, if they all passed
 * @param program the hash of its machine code; empty if there is none
 */
public record TaskGrade(
    Task task,
    String source,
    boolean isC,
    List<String> notes,
    String problem,
    List<Mark> marks,
    OptionalInt cycles,
    OptionalInt visibleCycles,
    OptionalInt flashBytes,
    String program) {
  /** What a note says after the name of an untouched starter. */
  public static final String IS_STARTER = " is still the starter";

  /** Cleans what may quote the student. */
  public TaskGrade {
    notes = notes.stream().map(SafeText::message).toList();
    problem = SafeText.message(problem);
  }

  public TaskGrade withNotes(List<String> others) {
    return new TaskGrade(
        task, source, isC, others, problem, marks, cycles, visibleCycles, flashBytes, program);
  }

  public BigDecimal points() {
    return Points.sum(marks, Mark::points);
  }

  /** Returns whether it passed every check. */
  public boolean isRight() {
    return marks.stream().limit(task.checks().size()).allMatch(mark -> mark.status().isRight());
  }

  /** Returns whether what was graded is the untouched starter. */
  public boolean isStarter() {
    return notes.contains(source + IS_STARTER);
  }

  public boolean isSampled() {
    return marks.stream().anyMatch(mark -> mark.status() == Mark.Status.SAMPLED);
  }

  /** Returns all that there is to say on one of its marks. */
  public String explain(Mark mark) {
    return Stream.concat(
            Stream.of(problem.isEmpty() ? mark.detail() : problem),
            notes.stream().map(note -> "note: " + note))
        .collect(Collectors.joining("\n"));
  }
}
