package fixlab.cli.lab;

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

  /** Returns every file in and below a folder. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return contents;
  }
}
