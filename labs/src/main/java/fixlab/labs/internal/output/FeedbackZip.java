package fixlab.labs.internal.output;

import fixlab.engine.file.Crc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.SortedMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The zip of feedback that Moodle and Brightspace hand back to the students. */
final class FeedbackZip {
  /** With one time and no compression, the bytes are the same on every machine. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private FeedbackZip() {}

  /** Returns the zip of these pages, by their paths. */
  static byte[] of(SortedMap<String, byte[]> pages) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> page : pages.entrySet()) {

        ZipEntry entry = new ZipEntry(page.getKey());
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(page.getValue().length);
        entry.setCrc(Crc.of(page.getValue()));
        entry.setTimeLocal(TIME);
        zip.putNextEntry(entry);
        zip.write(page.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
