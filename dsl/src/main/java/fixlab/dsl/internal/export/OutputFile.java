package fixlab.dsl.internal.export;

import fixlab.avrsim.internal.file.ProgramFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file to write. It replaces only what fixlab wrote and no one has changed since, which a
 * checksum tells: on the first line of source code, or else in an extended attribute.
 */
public final class OutputFile {
  private static final String ATTRIBUTE = "fixlab.checksum";
  private static final int MOST_BYTES = 128 << 20;

  private final Path path;
  private final byte[] content;
  private final boolean isSource;

  private OutputFile(Path path, byte[] content, boolean isSource) {
    this.path = path;
    this.content = content;
    this.isSource = isSource;
  }

  /** Returns a file of C or of assembly for avr-gcc. */
  public static OutputFile source(Path path, String text) {
    return new OutputFile(path, (stamp(text) + text).getBytes(StandardCharsets.UTF_8), true);
  }

  /** Returns a file whose format has no room for a comment. */
  public static OutputFile data(Path path, byte[] content) {
    return new OutputFile(path, content.clone(), false);
  }

  /** Writes all files or, if one would replace work of the user's and that is not forced, none. */
  public static void writeAll(List<OutputFile> files, boolean force) throws IOException {
    for (OutputFile file : files) {
      if (Files.isDirectory(file.path)) {
        throw new IOException(file.path + " is a folder; choose another name");
      }
      if (!force && Files.isRegularFile(file.path) && !file.mayReplace()) {
        throw new IOException(
            file.path
                + " exists, and is not as fixlab wrote it; move it, or replace it with --force");
      }
    }
    for (OutputFile file : files) {
      ProgramFile.write(file.path, file.content);
      if (!file.isSource) {
        file.mark();
      }
    }
  }

  private boolean mayReplace() throws IOException {
    if (Files.size(path) > MOST_BYTES || !Files.isReadable(path)) {
      return false;
    }
    byte[] old = Files.readAllBytes(path);
    if (old.length == 0 || Arrays.equals(old, content)) {
      return true;
    }
    if (!isSource) {
      return isMarked(old);
    }
    // A checkout on Windows changes the line ends, and nothing else.
    String text = new String(old, StandardCharsets.UTF_8).replace("\r\n", "\n");
    return text.startsWith(stamp(text.substring(text.indexOf('\n') + 1)));
  }

  private boolean isMarked(byte[] old) {
    try {
      return Files.getAttribute(path, "user:" + ATTRIBUTE) instanceof byte[] mark
          && checksum(old).equals(new String(mark, StandardCharsets.UTF_8));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException noMark) {
      return false;
    }
  }

  private void mark() {
    try {
      Files.setAttribute(
          path, "user:" + ATTRIBUTE, checksum(content).getBytes(StandardCharsets.UTF_8));
    } catch (IOException | UnsupportedOperationException noAttributes) {
      // On such a file system, replacing the file will take --force.
    }
  }

  private static String stamp(String text) {
    return "/* Written by fixlab export; checksum "
        + checksum(text.getBytes(StandardCharsets.UTF_8))
        + ". */\n";
  }

  private static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
