package fixlab.kernel.internal.help;

import fixlab.avrsim.text.TextFile;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A few lines on each function and word of the DSL. */
final class Glossary {
  private Glossary() {}

  /** An entry is a paragraph whose first line has the forms that it explains, set apart by bars. */
  static Optional<String> find(String name) {
    Pattern heading = Pattern.compile("(^|\\| )" + Pattern.quote(name) + "\\b");
    return Stream.of(TextFile.resource(Glossary.class, "glossary.txt").split("\n\n"))
        .filter(entry -> heading.matcher(entry.lines().findFirst().orElse("")).find())
        .findFirst();
  }
}
