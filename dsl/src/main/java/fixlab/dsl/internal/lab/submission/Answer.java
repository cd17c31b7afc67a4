package fixlab.dsl.internal.lab.submission;

import fixlab.avrsim.Source;
import fixlab.dsl.internal.lab.Language;
import java.util.List;

/**
 * The text that is graded for a task.
 *
 * @param notes how it was chosen, where that is not obvious
 */
public record Answer(Language language, Source source, List<String> notes) {}
