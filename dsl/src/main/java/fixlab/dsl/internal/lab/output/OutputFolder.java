package fixlab.dsl.internal.lab.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.avrsim.internal.file.TextFile;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.lab.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * A folder that fixlab fills. A list of checksums in it tells fixlab's files from those that
 * someone has written or changed, such as a grade corrected by hand.
 */
public final class OutputFolder {
  private static final String LIST = ".fixlab.sha256";
  private static final Pattern LINE =
      Pattern.compile("(\\p{XDigit}{64})  ((?:\\w+/)?\\w[\\w.@~-]*)");

  private final Path folder;
  private final boolean force;
  private final Map<String, Set<String>> ours = new TreeMap<>();

  private OutputFolder(Path folder, boolean force) {
    this.folder = folder;
    this.force = force;
  }

  /** Looks at the folder before any long work, and refuses it if a file of fixlab's was changed. */
  public static OutputFolder open(Path folder, boolean force) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is not a folder; name another");
    }
    OutputFolder output = new OutputFolder(folder, force);
    try {
      if (Files.isRegularFile(folder.resolve(LIST))) {
        LINE.matcher(TextFile.read(folder.resolve(LIST)))
            .results()
            .forEach(line -> output.own(line.group(2), line.group(1)));
      }
      for (String name : output.ours.keySet()) {
        output.requireReplaceable(name);
      }
      return output;
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Writes each file whole, and removes those of the last run that are no longer among them. */
  public void write(SortedMap<String, String> files) {
    SortedMap<String, Set<String>> fresh = new TreeMap<>();
    files.forEach((name, text) -> fresh.put(name, Set.of(Sha256.of(text.getBytes(UTF_8)))));
    fresh.forEach((name, hashes) -> hashes.forEach(hash -> own(name, hash)));
    try {
      for (String name : files.keySet()) {
        requireReplaceable(name);
      }
      // While both old and new are listed, an interrupted run can simply be repeated.
      list(ours);
      for (String name : ours.keySet()) {
        if (!files.containsKey(name) && isOurs(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        put(file.getKey(), file.getValue());
      }
      list(fresh);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private void own(String name, String hash) {
    ours.computeIfAbsent(name, key -> new TreeSet<>()).add(hash);
  }

  private boolean isOurs(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file)
        && ours.getOrDefault(name, Set.of()).contains(Sha256.of(Files.readAllBytes(file)));
  }

  private void requireReplaceable(String name) throws IOException {
    if (!force && Files.exists(folder.resolve(name)) && !isOurs(name)) {
      throw new BadInputException(
          folder.resolve(name)
              + " exists, and is not as fixlab wrote it; move it, or replace it with --force");
    }
  }

  private void list(Map<String, Set<String>> files) throws IOException {
    StringBuilder text = new StringBuilder();
    files.forEach(
        (name, hashes) ->
            hashes.forEach(hash -> text.append(hash).append("  ").append(name).append('\n')));
    put(LIST, text.toString());
  }

  private void put(String name, String text) throws IOException {
    Path file = folder.resolve(name).toAbsolutePath();
    Path parent = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    ProgramFile.write(file, text.getBytes(UTF_8));
  }

  private static BadInputException failure(Path folder, IOException cause) {
    return new BadInputException("cannot write to " + folder + ": " + cause.getMessage(), cause);
  }
}
