package fixlab.engine.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Tells whether a file in a folder is as fixlab wrote it: whether it still has the checksum that
 * fixlab noted for it. The note goes wherever there is room: on the first line of source code, in a
 * list for a folder that fixlab fills, and else in an extended attribute. Any of them counts.
 */
final class Checksums {
  private static final String LIST = ".fixlab.sha256";
  private static final Pattern LINE =
      Pattern.compile("(\\p{XDigit}{64})  ((?:\\w+/)?\\w[\\w.@~-]*)");
  private static final String ATTRIBUTE = "user:fixlab.checksum";

  private final Path folder;
  private final Map<String, Set<String>> listed = new TreeMap<>();

  Checksums(Path folder) {
    this.folder = folder;
    if (Files.isRegularFile(folder.resolve(LIST))) {
      LINE.matcher(TextFile.read(folder.resolve(LIST)))
          .results()
          .forEach(line -> list(line.group(2), line.group(1)));
    }
  }

  boolean isAsWritten(String name, byte[] content) {
    // A checkout on Windows changes the line ends of source code, and nothing else.
    String text = new String(content, UTF_8).replace("\r\n", "\n");
    return listed.getOrDefault(name, Set.of()).contains(Sha256.of(content))
        || text.equals(stamped(text.substring(text.indexOf('\n') + 1)))
        || Arrays.equals(attribute(folder.resolve(name)), crc(content).getBytes(UTF_8));
  }

  /** Returns C or assembly with its checksum in a comment above it. */
  static String stamped(String source) {
    return "/* Written by fixlab export; checksum "
        + crc(source.getBytes(UTF_8))
        + ". */\n"
        + source;
  }

  static void setAttribute(Path file, byte[] content) {
    try {
      Files.setAttribute(file, ATTRIBUTE, crc(content).getBytes(UTF_8));
    } catch (IOException | UnsupportedOperationException noAttributes) {
      // On such a file system, replacing the file will take --force.
    }
  }

  Set<String> listedNames() {
    return listed.keySet();
  }

  /** Writes the folder's list for these files, with or without what it has listed so far. */
  void writeList(Map<String, byte[]> files, boolean keepOld) {
    if (!keepOld) {
      listed.clear();
    }
    files.forEach((name, content) -> list(name, Sha256.of(content)));
    StringBuilder text = new StringBuilder();
    listed.forEach(
        (name, hashes) -> hashes.forEach(hash -> text.append(hash + "  " + name + "\n")));
    AtomicFile.write(folder.resolve(LIST), text.toString().getBytes(UTF_8));
  }

  private void list(String name, String hash) {
    listed.computeIfAbsent(name, key -> new TreeSet<>()).add(hash);
  }

  private static byte[] attribute(Path file) {
    try {
      return (byte[]) Files.getAttribute(file, ATTRIBUTE);
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException noAttribute) {
      return new byte[0];
    }
  }

  private static String crc(byte[] bytes) {
    return HexFormat.of().toHexDigits((int) Crc.of(bytes));
  }
}
