package fixlab.engine.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A folder that fixlab writes results into. Unless it is forced, it replaces only what fixlab wrote
 * and no one has changed since; if one file is in the way, it writes none.
 */
public final class OutputFolder {
  private static final int MOST_MEGABYTES = 128;

  private final Path folder;
  private final boolean force;
  private final Checksums checksums;

  public OutputFolder(Path folder, boolean force) {
    this.folder = folder;
    this.force = force;
    this.checksums = new Checksums(folder);
  }

  /** Writes one file of any kind, into a folder that must be there. */
  public static void writeFile(Path file, byte[] content, boolean force) {
    String name = Objects.toString(file.getFileName(), "");
    Path folder = name.isEmpty() ? file : file.resolveSibling("");
    new OutputFolder(folder, force).requireReplaceable(name, content);
    AtomicFile.write(file, content);
    Checksums.setAttribute(file, content);
  }

  /** Writes files of C or of assembly, given their texts by name, and returns their paths. */
  public List<Path> writeSources(Map<String, String> sources) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    sources.forEach((name, text) -> files.put(name, Checksums.stamped(text).getBytes(UTF_8)));
    prepare(files);
    files.forEach((name, content) -> AtomicFile.write(folder.resolve(name), content));
    return files.keySet().stream().map(folder::resolve).toList();
  }

  /**
   * Refuses an input that filling the folder would replace, with a file of this name or otherwise.
   */
  public void requireKept(Path input, String name) throws IOException {
    for (String each : Stream.concat(Stream.of(name), checksums.listedNames().stream()).toList()) {
      if (Files.exists(folder.resolve(each)) && Files.isSameFile(folder.resolve(each), input)) {
        throw new BadInputException(input + " would be replaced; move it out of " + folder);
      }
    }
  }

  /** Refuses, before any long work, a folder in which a file of the last run has been changed. */
  public OutputFolder requireUnchanged() {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is not a folder; name another");
    }
    checksums.listedNames().forEach(name -> requireReplaceable(name, new byte[0]));
    return this;
  }

  /** Writes a set of files, and removes those of the last run that are no longer among them. */
  public void fill(Map<String, byte[]> files) {
    prepare(files);
    // While both old and new are listed, an interrupted run can simply be repeated.
    checksums.writeList(files, true);
    for (String name : checksums.listedNames()) {
      if (!files.containsKey(name)
          && content(name).filter(old -> checksums.isAsWritten(name, old)).isPresent()) {
        delete(folder.resolve(name));
      }
    }
    files.forEach(
        (name, content) -> {
          AtomicFile.createFolder(folder.resolve(name).resolveSibling(""));
          AtomicFile.write(folder.resolve(name), content);
        });
    checksums.writeList(files, false);
  }

  private void prepare(Map<String, byte[]> files) {
    files.forEach(this::requireReplaceable);
    AtomicFile.createFolder(folder);
  }

  private void requireReplaceable(String name, byte[] fresh) {
    Path file = folder.resolve(name);
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; choose another name");
    }
    Predicate<byte[]> losesNothing =
        old -> old.length == 0 || Arrays.equals(old, fresh) || checksums.isAsWritten(name, old);
    if (!force && Files.isRegularFile(file) && content(name).filter(losesNothing).isEmpty()) {
      throw new BadInputException(
          file + " exists, and is not as fixlab wrote it; move it, or replace it with --force");
    }
  }

  /** Returns nothing for a file that cannot be read, or is larger than any that fixlab writes. */
  private Optional<byte[]> content(String name) {
    try {
      Path file = folder.resolve(name);
      return Files.isRegularFile(file)
          ? Optional.of(TextFile.bytes(file, MOST_MEGABYTES))
          : Optional.empty();
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new BadInputException("cannot remove " + e.getMessage(), e);
    }
  }
}
