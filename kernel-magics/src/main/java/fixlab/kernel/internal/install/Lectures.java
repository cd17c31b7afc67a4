package fixlab.kernel.internal.install;

import fixlab.dsl.internal.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The lectures of an installed fixlab, which its user gets a copy of to work in. */
final class Lectures {
  private Lectures() {}

  /**
   * Copies each file that the target lacks, whole or not at all. The user's own stay as they are.
   */
  static void copy(Path source, Path target) {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(source.relativize(file));
        if (!Files.exists(copy)) {
          Files.createDirectories(copy.resolveSibling(""));
          KernelSpec.replace(copy, Files.newInputStream(file));
        }
      }
    } catch (IOException e) {
      throw new BadInputException(
          "cannot copy the lectures to " + target + " (" + e + "); start in another folder", e);
    }
  }
}
