package fixlab.labs.internal.submission;

import fixlab.avrsim.error.Wording;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads one student's files within the limits. Near and small ones go first, so junk costs only
 * itself.
 */
final class SubmissionReader {
  static final int MOST_FILES = 2000;
  private static final int MOST_MEGABYTES_A_FILE = 16;
  private static final int MOST_MEGABYTES = 64;
  private static final int DEEPEST_ZIP = 2;

  private final SortedMap<String, byte[]> files = new TreeMap<>();
  private final SortedMap<String, String> problems = new TreeMap<>();
  private long room = MOST_MEGABYTES << 20;
  private int count;

  private SubmissionReader() {}

  static Submission read(String student, List<SubmittedFile> items) {
    SubmissionReader reader = new SubmissionReader();
    boolean isOneZip = items.size() == 1 && SubmittedFile.hasEnding(items.get(0).path(), ".zip");
    reader.take(items, 0, isOneZip);
    return new Submission(student, reader.files, reader.problems);
  }

  private void take(List<SubmittedFile> items, int zips, boolean isWhole) {
    Comparator<SubmittedFile> order =
        Comparator.comparingInt(SubmittedFile::depth)
            .thenComparingLong(SubmittedFile::size)
            .thenComparing(SubmittedFile::path);
    for (SubmittedFile item :
        items.stream().filter(each -> !each.path().endsWith("/")).sorted(order).toList()) {
      if (++count > MOST_FILES) {
        problems.putIfAbsent(
            "the submission",
            "has more than " + Wording.count(MOST_FILES, "file") + "; the deepest were not read");
        return;
      }
      try {
        if (SubmittedFile.hasEnding(item.path(), ".zip")) {
          open(item, zips, isWhole ? "" : item.path() + "/");
        } else {
          files.put(item.path(), bytes(item, MOST_MEGABYTES_A_FILE));
        }
      } catch (IOException e) {
        problems.put(item.path(), String.valueOf(e.getMessage()));
      }
    }
  }

  private void open(SubmittedFile item, int zips, String prefix) throws IOException {
    if (zips == DEEPEST_ZIP) {
      throw new IOException("lies within too many zips; hand in its files");
    }
    long before = room;
    try (Zip zip = Zip.open(bytes(item, MOST_MEGABYTES))) {
      // What counts of a student's only zip is what comes out of it.
      room = prefix.isEmpty() ? before : room;
      take(
          zip.items().stream().map(inner -> inner.at(prefix + inner.path())).toList(),
          zips + 1,
          false);
    } catch (IllegalArgumentException e) {
      throw new IOException("has names that cannot be read; zip it again", e);
    }
  }

  /** A zip may lie about a size, so what was read counts even if it is thrown away. */
  private byte[] bytes(SubmittedFile item, int megabytes) throws IOException {
    int most = (int) Math.min(room, megabytes << 20);
    if (item.size() <= most) {
      long before = room;
      room -= Math.max(0, item.size());
      byte[] bytes = item.reader().read(most + 1);
      room = Math.max(0, before - bytes.length);
      if (bytes.length <= most) {
        return bytes;
      }
    }
    throw new IOException(
        "is beyond the limit of %s MiB a file and %s MiB in all; hand in only the sources"
            .formatted(megabytes, MOST_MEGABYTES));
  }
}
