package fixlab.labs.internal.submission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.engine.file.Crc;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An open zip file. */
final class Zip implements Closeable {
  /** The extra field in which Info-ZIP and its kin repeat a name, in UTF-8. */
  private static final int UNICODE_PATH = 0x7075;

  private final ZipFile file;

  /** The bytes of the names that are not marked as UTF-8, by how {@link #file} reads them. */
  private final Map<String, byte[]> unmarked = new HashMap<>();

  private Zip(Path path, int mode) throws IOException {
    try {
      // Java does not tell which names are marked, but the others change with the code page. It
      // also keeps the first code page for as long as the file is open, so one comes after the
      // other.
      Iterator<String> raw;
      try (ZipFile latin = new ZipFile(path.toFile(), ISO_8859_1)) {
        raw = latin.stream().map(ZipEntry::getName).toList().iterator();
      }
      file = new ZipFile(path.toFile(), mode, LegacyNames.DOS);
      for (ZipEntry entry : Collections.list(file.entries())) {
        String name = raw.next();
        if (!name.equals(entry.getName())) {
          unmarked.put(entry.getName(), name.getBytes(ISO_8859_1));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("is not a zip, or is damaged or has a password; zip it again", e);
    }
  }

  static Zip open(Path path) throws IOException {
    return new Zip(path, ZipFile.OPEN_READ);
  }

  /** Opens a zip that lies in another, by way of a temporary file of our own naming. */
  static Zip open(byte[] content) throws IOException {
    Path copy = Files.createTempFile("fixlab", ".zip");
    try {
      return new Zip(Files.write(copy, content), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Returns its files. A folder is an item too, whose path ends in a slash. */
  List<SubmittedFile> items() {
    SortedMap<String, SubmittedFile> items = new TreeMap<>();
    Function<byte[], String> legacy =
        LegacyNames.reader(List.copyOf(unmarked.values()), LegacyNames.DOS);
    file.stream()
        .forEach(
            entry -> {
              List<String> parts =
                  Arrays.stream(name(entry, legacy).split("[/\\\\]"))
                      .filter(part -> !part.isEmpty() && !part.equals("."))
                      .toList();
              String path =
                  String.join("/", parts)
                      + (entry.getName().endsWith("/") || entry.getName().endsWith("\\")
                          ? "/"
                          : "");
              if (!parts.isEmpty() && parts.stream().noneMatch(SubmittedFile::isLitter)) {
                SubmittedFile item =
                    parts.contains("..")
                        ? SubmittedFile.unreadable(path, "leads out of its zip; zip it again")
                        : new SubmittedFile(path, entry.getSize(), most -> read(entry, most));
                items.merge(
                    path,
                    item,
                    (first, second) ->
                        SubmittedFile.unreadable(path, "is in its zip twice; zip it again"));
              }
            });
    return List.copyOf(items.values());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private String name(ZipEntry entry, Function<byte[], String> legacy) {
    byte[] bytes = unmarked.get(entry.getName());
    return SafeText.name(
        unicodePath(entry, bytes == null ? entry.getName().getBytes(UTF_8) : bytes)
            .orElseGet(() -> bytes == null ? entry.getName() : legacy.apply(bytes)));
  }

  /** The field holds a version, the checksum of the name that it stands for, and the text. */
  private static Optional<String> unicodePath(ZipEntry entry, byte[] name) {
    byte[] extra = Objects.requireNonNullElse(entry.getExtra(), new byte[0]);
    ByteBuffer fields = ByteBuffer.wrap(extra).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0, end; at + 9 <= extra.length; at = end) {
      end = at + 4 + fields.getChar(at + 2);
      if (fields.getChar(at) == UNICODE_PATH
          && end > at + 9
          && end <= extra.length
          && fields.getInt(at + 5) == (int) Crc.of(name)) {
        return Optional.of(new String(extra, at + 9, end - at - 9, UTF_8));
      }
    }
    return Optional.empty();
  }

  private byte[] read(ZipEntry entry, int most) throws IOException {
    try (InputStream in = file.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(most);
      if (bytes.length < most && Crc.of(bytes) != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    } catch (IOException e) {
      throw new IOException("is damaged in its zip; zip it again", e);
    }
  }
}
