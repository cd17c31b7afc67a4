package fixlab.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Outside tools. Where one is missing its test is skipped, or fails under {@code CI=true}. */
public final class Tools {
  private Tools() {}

  /** Returns the program of this name on the {@code PATH}. */
  public static Path program(String name) {
    Optional<Path> found = find(name);
    require(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Returns a Python that can import all of these modules. */
  public static Path python(String... modules) {
    Path python = program("python3");
    String names = String.join(", ", modules);
    require(
        Command.of(python, "-c", "import " + names).run().status() == 0,
        "python3 cannot import " + names);
    return python;
  }

  /** Goes on only if a tool is available. */
  public static void require(boolean available, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      Assertions.assertTrue(available, reason);
    }
    Assumptions.assumeTrue(available, reason);
  }

  /** Returns the root of the checkout that the tests run in. */
  public static Path checkout() {
    for (Path at = Path.of("").toAbsolutePath(); at != null; at = at.getParent()) {
      if (Files.isDirectory(at.resolve(".mvn"))) {
        return at;
      }
    }
    throw new IllegalStateException("the tests must run inside the checkout");
  }

  private static Optional<Path> find(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(folder -> List.of(Path.of(folder, name), Path.of(folder, name + ".exe")).stream())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }
}
