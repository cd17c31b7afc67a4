package fixlab.labs.internal.download;

import fixlab.labs.internal.submission.DownloadEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Moodle: {@code Jane Doe_5512_assignsubmission_file/mul.S}, also with a last underscore, or flat.
 * It holds only the last attempt. The names are those of {@code mod/assign/classes/downloader.php}.
 */
final class MoodleDownload {
  private static final Pattern NAME =
      Pattern.compile("(?i)(.*?)_(\\d+)_assignsubmission_([a-z0-9]+)(?:_(.*))?");

  private MoodleDownload() {}

  static List<Upload> uploads(List<DownloadEntry> entries) {
    List<Upload> uploads = new ArrayList<>();
    for (DownloadEntry entry : entries) {
      Matcher parts = NAME.matcher(entry.name());
      if (parts.matches()) {
        String file = Objects.toString(parts.group(4), "");
        boolean isFiles = parts.group(3).equalsIgnoreCase("file");
        // The importer takes what follows the first underscore for the id.
        String name = parts.group(1).replace('_', ' ');
        String feedback =
            name
                + entry
                    .name()
                    .substring(name.length(), file.isEmpty() ? parts.end() : parts.start(4))
                + (file.isEmpty() ? "/" : "")
                + Upload.FEEDBACK;
        uploads.add(
            new Upload(
                entry.as(file.isEmpty() && !isFiles ? parts.group(3) : file),
                Person.of(parts.group(2), parts.group(1) + "_" + parts.group(2), name),
                Attempt.ONLY,
                feedback));
      }
    }
    return uploads;
  }
}
