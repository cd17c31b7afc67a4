package fixlab.labs.internal.submission;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An open zip file. */
final class Zip implements Closeable {
  /** What Windows names entries in. macOS uses UTF-8, and does not say so. */
  private static final Charset DOS = Charset.forName("IBM437");

  private final ZipFile file;

  private Zip(Path path, int mode) throws IOException {
    try {
      file = new ZipFile(path.toFile(), mode, DOS);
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
    file.stream()
        .forEach(
            entry -> {
              List<String> parts =
                  Arrays.stream(name(entry).split("[/\\\\]"))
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

  private static String name(ZipEntry entry) {
    String name = entry.getName();
    return SafeText.name(
        DOS.newEncoder().canEncode(name) ? SafeText.decode(name.getBytes(DOS), () -> name) : name);
  }

  private byte[] read(ZipEntry entry, int most) throws IOException {
    try (InputStream in = file.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(most);
      CRC32 crc = new CRC32();
      crc.update(bytes);
      if (bytes.length < most && crc.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    } catch (IOException e) {
      throw new IOException("is damaged in its zip; zip it again", e);
    }
  }
}
