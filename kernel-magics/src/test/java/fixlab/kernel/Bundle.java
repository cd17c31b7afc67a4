package fixlab.kernel;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The built jar, run as a user runs it. */
final class Bundle {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final Path JAR = Tools.checkout().resolve("kernel-magics/target/fixlab.jar");

  private Bundle() {}

  static Command fixlab(Object... words) {
    return Command.of(Stream.concat(Stream.of(JAVA, "-jar", JAR), Arrays.stream(words)).toArray());
  }
}
