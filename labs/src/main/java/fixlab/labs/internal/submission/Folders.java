package fixlab.labs.internal.submission;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists folders on disk, in an order and with names that depend on no locale. */
final class Folders {
  private Folders() {}

  /** Returns what is in a folder, by name. */
  static SortedMap<String, Path> children(Path folder) throws IOException {
    SortedMap<String, Path> children = new TreeMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(entry -> children.put(name(entry), entry));
    }
    children.keySet().removeIf(SubmittedFile::isLitter);
    return children;
  }

  /** Returns the files in and below a folder, nearest first, and stops once it has too many. */
  static List<SubmittedFile> list(Path root) {
    List<SubmittedFile> items = new ArrayList<>();
    Deque<Map.Entry<String, Path>> folders = new ArrayDeque<>(List.of(Map.entry("", root)));
    for (int seen = 0;
        !folders.isEmpty() && Math.max(seen, items.size()) <= SubmissionReader.MOST_FILES;
        seen++) {
      Map.Entry<String, Path> folder = folders.remove();
      try {
        children(folder.getValue())
            .forEach(
                (name, child) -> {
                  if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                    folders.add(Map.entry(folder.getKey() + name + "/", child));
                  } else {
                    items.add(item(folder.getKey() + name, child, LinkOption.NOFOLLOW_LINKS));
                  }
                });
      } catch (IOException e) {
        items.add(
            SubmittedFile.unreadable(folder.getKey() + ".", "is a folder that cannot be read"));
      }
    }
    return items;
  }

  static SubmittedFile item(String path, Path file, LinkOption... links) {
    if (!Files.isRegularFile(file, links)) {
      return SubmittedFile.unreadable(path, "is a link or a device; hand in the file itself");
    }
    try {
      return new SubmittedFile(path, Files.size(file), most -> read(file, most));
    } catch (IOException e) {
      return SubmittedFile.unreadable(path, "cannot be read");
    }
  }

  /** Java decodes a name by the locale, but a URI has its very bytes. */
  static String name(Path file) {
    String last =
        file.toAbsolutePath()
            .normalize()
            .toUri()
            .toASCIIString()
            .replaceFirst("/$", "")
            .replaceFirst(".*/", "");
    byte[] bytes =
        URLDecoder.decode(last.replace("+", "%2B"), StandardCharsets.ISO_8859_1)
            .getBytes(StandardCharsets.ISO_8859_1);
    return SafeText.name(LegacyNames.reader(List.of(bytes), LegacyNames.WINDOWS).apply(bytes));
  }

  private static byte[] read(Path file, int most) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(most);
    } catch (IOException e) {
      throw new IOException("cannot be read; check its permissions", e);
    }
  }
}
