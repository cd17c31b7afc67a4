package fixlab.kernel.internal.help;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** A few lines on each function and word of the DSL. */
final class Glossary {
  private Glossary() {}

  /** An entry is a paragraph whose first line has the forms that it explains, set apart by bars. */
  static Optional<String> find(String name) {
    Pattern heading = Pattern.compile("(^|\\| )" + Pattern.quote(name) + "\\b");
    try (InputStream text =
        Objects.requireNonNull(Glossary.class.getResourceAsStream("glossary.txt"))) {
      return Pattern.compile("\\R\\R")
          .splitAsStream(new String(text.readAllBytes(), UTF_8))
          .filter(entry -> heading.matcher(entry.lines().findFirst().orElse("")).find())
          .findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
