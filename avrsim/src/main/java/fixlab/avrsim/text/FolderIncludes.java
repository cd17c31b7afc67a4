package fixlab.avrsim.text;

import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds an included file relative to the file that includes it, or else in further folders. Source
 * written on Windows may use backslashes and any letter case.
 */
public final class FolderIncludes implements Includes {

  private final List<Path> folders;

  public FolderIncludes(List<Path> folders) {
    this.folders = folders;
  }

  @Override
  public SourceFile read(String name, String from) {
    Path file;
    try {
      String plain = name.replace('\\', '/');
      file =
          Stream.concat(
                  Stream.of(Path.of(from).resolveSibling(plain)),
                  folders.stream().map(folder -> folder.resolve(plain)))
              .map(FolderIncludes::inAnyCase)
              .filter(Files::isRegularFile)
              .findFirst()
              .orElse(null);
    } catch (InvalidPathException e) {
      throw new BadInputException(name + " is not a name that a file can have here; rename it", e);
    }
    if (file == null) {
      throw new BadInputException("cannot find " + name + " to include; put it beside " + from);
    }
    return new SourceFile(tidy(file).toString(), TextFile.read(file));
  }

  /** Drops each "..", unless a link makes that another file. */
  private static Path tidy(Path file) {
    try {
      return Files.isSameFile(file.normalize(), file) ? file.normalize() : file;
    } catch (IOException absent) {
      return file;
    }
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
