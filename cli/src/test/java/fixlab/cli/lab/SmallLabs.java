package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small labs and submissions for the tests. */
final class SmallLabs {
  /** The multiply lab's first task on 262,144 pairs, where a routine of 40 cycles can be proven. */
  static final String MULTIPLY =
      """
      task('mul88') {
        routine 'mul88'
        equal 'a*b'
        check 'a=-128,-0.3,0x0101,77.7', name: 'pairs', points: 6
        cycles 20: 4, 22: 3
        budget 12_000_000
      }
      """;

  static final String TWICE =
      """
      task('twice') {
        expression 'twice', allow: '+ <<'
        equal '2*x'
        check 'x=0..1', points: 1.5
        check 'x=-3.75..0', name: 'secret negatives', points: 1, hidden: true // and a secret comment
        cycles 7: 1
      }
      """;

  /** Proven in a moment, with 6 points for {@link #HALF_RIGHT} and 2 for {@link #HALF_UNSIGNED}. */
  static final String HALF =
      """
      task('half') {
        routine 'half'
        equal 'x >> 1'
        check 'x=0..2', name: 'positive', points: 2
        check 'x=-3.75..-1.25', points: 2.5, hidden: true
        cycles 6: 1.5, 10: 1
      }
      """;

  static final String HALF_RIGHT = "half: asr r25\n ror r24\n ret\n";
  static final String HALF_UNSIGNED = HALF_RIGHT.replace("asr", "lsr");

  private SmallLabs() {}

  static Path write(Path folder, String tasks) throws IOException {
    return put(folder, "lab.groovy", "lab version: 1, title: 'Test <lab>'\n" + tasks);
  }

  static Path put(Path folder, String name, String text) throws IOException {
    return put(folder, name, text.getBytes(UTF_8));
  }

  static Path put(Path folder, String name, byte[] content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  /** Returns every file in and below a folder, but for the kept results; a zip in Latin-1. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString();
        if (!name.startsWith(".fixlab-cache")) {
          contents.put(
              name, Files.readString(file, name.matches(".*zip|gradebook.*") ? ISO_8859_1 : UTF_8));
        }
      }
    }
    return contents;
  }
}
