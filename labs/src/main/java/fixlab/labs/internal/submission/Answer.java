package fixlab.labs.internal.submission;

import fixlab.avrsim.text.SourceFile;
import fixlab.labs.assignment.Language;
import java.util.List;

/**
 * The text that is graded for a task.
 *
 * @param notes how it was chosen, where that is not obvious
 */
public record Answer(Language language, SourceFile source, List<String> notes) {}
