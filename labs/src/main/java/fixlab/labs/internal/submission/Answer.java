package fixlab.labs.internal.submission;

import fixlab.avrsim.text.SourceFile;
import fixlab.labs.assignment.Language;
import java.util.List;
import java.util.stream.Stream;

/**
 * A text that may be graded for a task.
 *
 * @param notes how it was chosen, where that is not obvious
 */
public record Answer(Language language, SourceFile source, List<String> notes) {
  /** Returns this answer with further notes. */
  public Answer noting(List<String> more) {
    return new Answer(language, source, Stream.concat(notes.stream(), more.stream()).toList());
  }
}
