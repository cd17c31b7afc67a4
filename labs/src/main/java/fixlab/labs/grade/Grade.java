package fixlab.labs.grade;

import fixlab.labs.assignment.Points;
import java.math.BigDecimal;
import java.util.List;

/**
 * How one student did on a lab.
 *
 * @param sha256 of the submission
 * @param notes on files that could not be read
 */
public record Grade(String student, String sha256, List<String> notes, List<TaskGrade> tasks) {
  public BigDecimal total() {
    return Points.sum(tasks, TaskGrade::points);
  }

  /** Returns whether nothing is left to earn or to mend. */
  public boolean passed() {
    return tasks.stream().flatMap(task -> task.marks().stream()).allMatch(Mark::passed);
  }
}
