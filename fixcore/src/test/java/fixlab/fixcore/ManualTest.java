package fixlab.fixcore;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void eachLineOfTheJavaExampleGivesTheValueInItsComment() throws IOException {
    List<String> example =
        Pattern.compile("(?s)```java\\n(.*?)```")
            .matcher(Files.readString(Tools.checkout().resolve("docs/java.md")))
            .results()
            .flatMap(block -> block.group(1).lines())
            .filter(line -> !line.isBlank())
            .toList();
    assertThat(example).anyMatch(line -> line.contains("//"));

    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      for (String line : example) {
        String[] parts = line.split(" *// ", 2);
        SnippetEvent event = shell.eval(parts[0]).get(0);

        assertThat(event.status()).as(line).isEqualTo(Snippet.Status.VALID);
        if (parts.length == 2) {
          assertThat(event.value()).as(line).isIn(parts[1], '"' + parts[1] + '"');
        }
      }
    }
  }
}
