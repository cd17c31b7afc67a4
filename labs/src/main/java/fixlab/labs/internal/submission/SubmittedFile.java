package fixlab.labs.internal.submission;

import java.io.IOException;
import java.util.stream.Stream;

/**
 * A file in a folder or a zip, not yet read.
 *
 * @param path with / between its parts
 * @param size as the folder or zip claims
 */
record SubmittedFile(String path, long size, Reader reader) {
  /** Reads a file. */
  interface Reader {
    /**
     * Returns its bytes, but no more than this many; a failure's message follows the file's name.
     */
    byte[] read(int most) throws IOException;
  }

  /** Returns a file that cannot be read, for a reason. */
  static SubmittedFile unreadable(String path, String reason) {
    return new SubmittedFile(
        path,
        0,
        most -> {
          throw new IOException(reason);
        });
  }

  SubmittedFile at(String other) {
    return new SubmittedFile(other, size, reader);
  }

  int depth() {
    return (int) path.chars().filter(c -> c == '/').count();
  }

  static boolean hasEnding(String path, String ending) {
    return path.regionMatches(true, path.length() - ending.length(), ending, 0, ending.length());
  }

  /** Returns whether a name is the litter of an operating system, of git or of Jupyter. */
  static boolean isLitter(String name) {
    return (name.startsWith(".") && !name.equals(".."))
        || Stream.of("__MACOSX", "Thumbs.db", "desktop.ini").anyMatch(name::equalsIgnoreCase);
  }
}
