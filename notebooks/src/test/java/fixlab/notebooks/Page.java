package fixlab.notebooks;

import fixlab.testkit.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, and the fenced blocks in it. */
record Page(Path file) {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$(?:\\s*^```output\\n(.*?)^```$)?");

  /** A block, and the {@code output} block that follows it, or null. */
  record Block(String code, String output) {}

  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.list(Tools.checkout().resolve("docs"))) {
      return Stream.concat(Stream.of(Tools.checkout().resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::new)
          .toList();
    }
  }

  String text() {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks(String language) {
    return FENCE
        .matcher(text())
        .results()
        .filter(match -> match.group(1).equals(language))
        .map(match -> new Block(match.group(2), match.group(3)))
        .toList();
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
