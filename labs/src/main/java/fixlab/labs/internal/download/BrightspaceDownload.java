package fixlab.labs.internal.download;

import fixlab.labs.internal.submission.DownloadEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Brightspace: {@code 39706-25573 - Jane Doe - Mar 2, 2026 205 PM/mul.S} for each upload, or flat
 * with {@code - mul.S}. The numbers are the student's and the assignment's.
 */
final class BrightspaceDownload {
  private static final Pattern START = Pattern.compile("(\\d+)-(\\d+) - (?=.)");

  /** A name can have digits and dashes, but a date has a year and another number. */
  private static final Pattern DATE =
      Pattern.compile("(?=.*(?<!\\d)20\\d\\d(?!\\d))\\D*+\\d++\\D++\\d++\\D++\\d.*");

  private static final Pattern DASH = Pattern.compile(" ?- ");

  private BrightspaceDownload() {}

  static List<Upload> uploads(List<DownloadEntry> entries, boolean isSure) {
    List<Upload> uploads = new ArrayList<>();
    Set<String> assignments = new HashSet<>();
    for (DownloadEntry entry : entries) {
      Matcher start = START.matcher(entry.name());
      if (start.lookingAt()) {
        uploads.add(upload(entry, start));
        assignments.add(start.group(2));
      }
    }
    // Students' own numbers, as in 2023-0412 - Jane Doe, give one id to several names.
    long ids = uploads.stream().map(upload -> upload.person().key()).distinct().count();
    long names =
        uploads.stream()
            .map(upload -> upload.person().key() + upload.person().name())
            .distinct()
            .count();
    return !isSure && assignments.size() > 1 && names > ids ? List.of() : uploads;
  }

  private static Upload upload(DownloadEntry entry, MatchResult start) {
    String whole = entry.name();
    List<MatchResult> dashes =
        DASH.matcher(whole).results().filter(dash -> dash.start() > start.end()).toList();
    // Without a date, a file's name follows the student's.
    boolean hasFile = !entry.isFolder() && !dashes.isEmpty();
    int nameEnd = hasFile ? dashes.get(0).start() : whole.length();
    int fileStart = hasFile ? dashes.get(0).end() : whole.length();
    Attempt attempt = Attempt.ONLY;
    for (int i = dashes.size() - 1; i >= 0; i--) {
      boolean isLast = i == dashes.size() - 1;
      String date =
          whole.substring(dashes.get(i).end(), isLast ? whole.length() : dashes.get(i + 1).start());
      if (DATE.matcher(date).matches() && (entry.isFolder() || !isLast)) {
        nameEnd = dashes.get(i).start();
        fileStart = isLast ? whole.length() : dashes.get(i + 1).end();
        attempt = WrittenTime.parse(date).map(Attempt::at).orElse(Attempt.undated(date));
      }
    }
    String file = whole.substring(fileStart);
    return new Upload(
        entry.as(file),
        Person.of(
            start.group(1), whole.substring(0, nameEnd), whole.substring(start.end(), nameEnd)),
        attempt,
        whole.substring(0, fileStart) + (file.isEmpty() ? "/" : "") + Upload.FEEDBACK);
  }
}
