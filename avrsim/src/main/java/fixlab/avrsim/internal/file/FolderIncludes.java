package fixlab.avrsim.internal.file;

import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.Includes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds an included file relative to the file that includes it. Source written on Windows may use
 * backslashes and any letter case.
 */
public final class FolderIncludes implements Includes {
  private final Predicate<Path> allowed;

  private FolderIncludes(Predicate<Path> allowed) {
    this.allowed = allowed;
  }

  /** Returns includes that may come from any folder. */
  public static Includes anywhere() {
    return new FolderIncludes(file -> true);
  }

  /** Returns includes that must lie in or below a folder, also when links are followed. */
  public static Includes within(Path folder) throws IOException {
    Path real = folder.toRealPath();
    return new FolderIncludes(file -> file.startsWith(real));
  }

  @Override
  public Source read(String name, String from) throws IOException {
    Path file;
    try {
      file = inAnyCase(Path.of(from).resolveSibling(name.replace('\\', '/')));
    } catch (InvalidPathException e) {
      throw new IOException(name + " is not a name that a file can have here; rename it", e);
    }
    // One answer for both, so that confined source cannot learn which files exist outside.
    if (!Files.isRegularFile(file) || !allowed.test(file.toRealPath())) {
      throw new IOException("cannot find " + name + " to include; put it beside " + from);
    }
    Path tidy = file.normalize();
    boolean same = Files.exists(tidy) && Files.isSameFile(tidy, file);
    return new Source((same ? tidy : file).toString(), TextFile.read(file));
  }

  private static Path inAnyCase(Path file) {
    Path found = file.isAbsolute() ? Objects.requireNonNull(file.getRoot()) : Path.of("");
    for (Path part : file) {
      Path exact = found.resolve(part);
      found = Files.exists(exact) ? exact : namesake(found, part.toString()).orElse(exact);
      if (!Files.exists(found)) {
        return file;
      }
    }
    return found;
  }

  private static Optional<Path> namesake(Path folder, String name) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> String.valueOf(entry.getFileName()).equalsIgnoreCase(name))
          .min(Comparator.naturalOrder());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
