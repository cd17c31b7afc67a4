package fixlab.labs.assignment;

import fixlab.avrsim.error.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An assignment.
 *
 * @param about Markdown for the students
 * @param sha256 of the file that it was read from
 */
public record Lab(String title, String about, List<Task> tasks, String sha256) {
  /** The version of the lab format that this fixlab reads and writes. */
  public static final int VERSION = 1;

  /** Returns the most points that its checks can give. */
  public BigDecimal max() {
    return Points.sum(tasks, Task::max);
  }

  /** Returns the points of the hidden checks that a handout leaves out. */
  public BigDecimal withheld() {
    return Points.sum(tasks, Task::withheld);
  }

  /** Returns the lab with only one of its tasks. */
  public Lab only(String id) {
    List<Task> kept = tasks.stream().filter(task -> task.id().equals(id)).toList();
    if (kept.isEmpty()) {
      throw new BadInputException(
          "there is no task %s; there are %s"
              .formatted(id, tasks.stream().map(Task::id).collect(Collectors.joining(", "))));
    }
    return new Lab(title, about, kept, sha256);
  }
}
