package fixlab.testkit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The built jar, run as a user runs it. */
public final class Bundle {
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  public static final Path JAR = Tools.checkout().resolve("kernel-magics/target/fixlab.jar");

  /** For a JVM that will end before its optimising compiler has paid off. */
  public static final String BRIEF = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private Bundle() {}

  public static Command fixlab(Object... words) {
    return Command.of(Stream.concat(Stream.of(JAVA, "-jar", JAR), Arrays.stream(words)).toArray());
  }
}
