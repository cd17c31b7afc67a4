package fixlab.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and of docs/. A {@code console} block holds commands after {@code
 * $} and what they print, with a last line {@code [status 1]} if they fail; a {@code groovy} block
 * may be followed by an {@code output} block. In what is printed, a line {@code ...} stands for any
 * lines.
 */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class ManualIT {
  private static final List<String> LINKED = List.of("notebooks", "fixcore");

  /** Stands in for the checkout, so that what an example writes is thrown away. */
  @TempDir Path folder;

  @BeforeEach
  void layOut() throws IOException {
    for (String part : LINKED) {
      Files.createSymbolicLink(folder.resolve(part), Tools.checkout().resolve(part));
    }
    Path launcher = folder.resolve("fixlab");
    Files.writeString(
        launcher, "#!/bin/sh\nexec \"$JAVA\" " + Bundle.BRIEF + " -jar \"$JAR\" \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  @AfterEach
  void unlink() throws IOException {
    for (String part : LINKED) {
      Files.delete(folder.resolve(part));
    }
  }

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  static Stream<Page> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !page.blocks("console").isEmpty());
  }

  static Stream<Page> pagesWithGroovy() throws IOException {
    return pages().stream().filter(page -> !page.blocks("groovy").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsPrintWhatThePageShows(Page page) {
    for (Page.Block block : page.blocks("console")) {
      for (String exchange : ("\n" + block.code()).split("\n\\$ ")) {
        if (!exchange.isEmpty()) {
          String[] parts = (exchange + "\n").split("(?<!\\\\)\n", 2);
          requireTools(parts[0]);
          Command.Result result =
              Command.of("sh", "-c", "exec 2>&1\n" + parts[0])
                  .in(folder)
                  .with("JAVA", Bundle.JAVA)
                  .with("JAR", Bundle.JAR)
                  .run();
          String status = result.status() == 0 ? "" : "[status " + result.status() + "]";
          assertShows(parts[0], result.out() + status, parts[1]);
          assertThat(parts[1].contains("[status ")).as(parts[0]).isEqualTo(result.status() != 0);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pagesWithGroovy")
  void groovyRunsAndPrintsWhatThePageShows(Page page) throws IOException {
    List<Page.Block> blocks = page.blocks("groovy");
    String classPath =
        Bundle.JAR + File.pathSeparator + Tools.checkout().resolve("notebooks/target/test-classes");
    List<Object> words =
        new ArrayList<>(List.of(Bundle.JAVA, "-cp", classPath, GroovyBlocks.class.getName()));
    for (Page.Block block : blocks) {
      requireTools(block.code());
      words.add(Files.writeString(folder.resolve(words.size() + ".block"), block.code()));
    }

    String[] printed = Command.of(words.toArray()).in(folder).output().split("\f", -1);

    assertThat(printed).hasSize(blocks.size() + 1);
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i).output() != null) {
        assertShows(blocks.get(i).code(), printed[i], blocks.get(i).output());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Page page) {
    Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)")
        .matcher(page.text())
        .results()
        .forEach(link -> assertThat(page.file().resolveSibling(link.group(1))).exists());
  }

  private static void requireTools(String example) {
    if (Pattern.compile("avr-g|\\.c\\b").matcher(example).find()) {
      Tools.program("avr-gcc");
    }
  }

  private static void assertShows(String example, String actual, String shown) {
    String pattern =
        shown
            .stripTrailing()
            .lines()
            .map(
                line ->
                    line.equals("...") ? "(?s:.*?)" : Pattern.quote(line.stripTrailing() + "\n"))
            .collect(Collectors.joining());
    String lines =
        actual
            .stripTrailing()
            .lines()
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
    assertThat(lines.matches(pattern))
        .as("%s%nprints%n%s%nand the page shows%n%s", example, lines, shown)
        .isTrue();
  }
}
