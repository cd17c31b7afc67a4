package fixlab.labs.grade;

/**
 * Something in a class's results that a person should look at.
 *
 * @param student the id of whom it is about; empty if it is about no one who was graded
 * @param task empty if it is about no one task
 */
public record Remark(Kind kind, String student, String task, String text) {
  /** What it is about, in the order in which a marker should see them. */
  public enum Kind {
    STRAY("Files that are nobody's"),
    GRADEBOOK("The gradebook"),
    DOUBT("Attempts that may be incomplete or misplaced"),
    LATE("Late"),
    UNREADABLE("Files that could not be read"),
    NOT_RUN("Tasks that could not be run"),
    CHOICE("More than one answer"),
    EARLIER("More than one attempt"),
    NO_SUBMISSION("In the gradebook only");

    private final String heading;

    Kind(String heading) {
      this.heading = heading;
    }

    public String heading() {
      return heading;
    }
  }

  public Remark(Kind kind, String student, String text) {
    this(kind, student, "", text);
  }

  /** Returns it as a line: {@code s3, half: there is no half.S}. */
  @Override
  public String toString() {
    return opening(student) + text;
  }

  /** Returns what stands before the text, with the student called so. */
  public String opening(String who) {
    return student.isEmpty() ? "" : who + (task.isEmpty() ? "" : ", " + task) + ": ";
  }
}
