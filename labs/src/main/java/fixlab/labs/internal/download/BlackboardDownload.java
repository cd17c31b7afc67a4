package fixlab.labs.internal.download;

import fixlab.avrsim.error.BadInputException;
import fixlab.labs.internal.submission.DownloadEntry;
import fixlab.labs.internal.submission.SafeText;
import java.io.BufferedReader;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Blackboard: {@code Lab1_jdoe_attempt_2026-03-02-14-05-09_mul.S}, and a receipt for each attempt.
 * The title and the user name may both have underscores, and "attempt" is in the site's language.
 */
final class BlackboardDownload {
  private static final Pattern NAME =
      Pattern.compile("(.+?)_[^_]++_(\\d{4}(?:-\\d\\d){5})(?:(\\.txt)|_(.+))?");
  private static final Pattern RECEIPT =
      Pattern.compile("[^:]*+:\\s*+(.*?)\\s*\\(([^()]++)\\)\\s*");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd-HH-mm-ss", Locale.ROOT);
  private static final int LONGEST_LINE = 1000;

  /** What a receipt opens with: {@code Name: Jane Doe (jdoe)}. */
  private record Signed(String name, String user) {}

  private BlackboardDownload() {}

  static List<Upload> uploads(List<DownloadEntry> entries) {
    Map<DownloadEntry, MatchResult> named = new LinkedHashMap<>();
    Map<String, Signed> receipts = new TreeMap<>();
    for (DownloadEntry entry : entries) {
      Matcher parts = NAME.matcher(entry.name());
      if (parts.matches() && parts.group(1).contains("_")) {
        named.put(entry, parts.toMatchResult());
        if (parts.group(3) != null && !entry.isFolder()) {
          signed(entry)
              .filter(signed -> parts.group(1).endsWith("_" + signed.user()))
              .ifPresent(signed -> receipts.put(parts.group(1), signed));
        }
      }
    }
    String title = title(named.values().stream().map(parts -> parts.group(1)).toList(), receipts);
    List<Upload> uploads = new ArrayList<>();
    named.forEach(
        (entry, parts) -> {
          String start = parts.group(1);
          String rest = start.startsWith(title) ? start.substring(title.length()) : start;
          Signed signed = receipts.getOrDefault(start, new Signed("", rest));
          uploads.add(
              new Upload(
                  parts.group(3) == null
                      ? entry.as(Objects.toString(parts.group(4), ""))
                      : entry.emptied(),
                  // Files of two assignments are not two attempts at one.
                  new Person(start, signed.user(), signed.name(), List.of(signed.user())),
                  attempt(parts.group(2))));
        });
    return uploads;
  }

  /** Returns the title with its underscore: by a receipt, or else what all names begin with. */
  private static String title(List<String> starts, Map<String, Signed> receipts) {
    if (!receipts.isEmpty()) {
      Map.Entry<String, Signed> receipt = receipts.entrySet().iterator().next();
      String start = receipt.getKey();
      return start.substring(0, start.length() - receipt.getValue().user().length());
    }
    String common = starts.isEmpty() ? "" : starts.get(0);
    for (String start : starts) {
      while (!start.startsWith(common)) {
        common = common.substring(0, common.length() - 1);
      }
    }
    // One student's Lab_1_j_doe could be parted anywhere, and a guess could be another's user name.
    boolean isInDoubt =
        Set.copyOf(starts).size() == 1 && common.indexOf('_') < common.lastIndexOf('_');
    return isInDoubt ? "" : common.substring(0, common.lastIndexOf('_') + 1);
  }

  private static Optional<Signed> signed(DownloadEntry receipt) {
    try {
      String line = receipt.text(1).read(in -> Objects.toString(new BufferedReader(in).readLine()));
      Matcher signed = RECEIPT.matcher(line.length() > LONGEST_LINE ? "" : SafeText.name(line));
      return signed.matches()
          ? Optional.of(new Signed(signed.group(1), signed.group(2)))
          : Optional.empty();
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  private static Attempt attempt(String time) {
    try {
      return Attempt.at(LocalDateTime.parse(time, TIME));
    } catch (DateTimeException noDate) {
      return Attempt.undated(time);
    }
  }
}
