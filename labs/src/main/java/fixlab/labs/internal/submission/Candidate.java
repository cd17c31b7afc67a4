package fixlab.labs.internal.submission;

/**
 * A file or a cell that may hold a task's answer.
 *
 * @param group the notebook that a cell is in, or a file's own name; of a group, one is graded
 * @param words its code, by which two candidates are the same
 * @param isWork whether it is neither empty nor the starter
 * @param isLikely whether it looks as if it defines what the task asks for
 * @param problem why it cannot be read; empty if it can
 */
public record Candidate(
    Rank rank,
    String group,
    Answer answer,
    String words,
    boolean isWork,
    boolean isLikely,
    String problem) {
  /** Where a marker looks, in order. */
  public enum Rank {
    /** A cell that the asking notebook has run. */
    RUNNING,
    EXACT,
    /** A file that has the task's name in its own. */
    NEAR,
    CELL,
    /** Any other file, or a cell without its magic. */
    OTHER
  }

  public String name() {
    return answer.source().name();
  }
}
