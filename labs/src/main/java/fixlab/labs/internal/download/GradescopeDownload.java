package fixlab.labs.internal.download;

import fixlab.labs.internal.submission.DownloadEntry;
import fixlab.labs.internal.submission.SafeText;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gradescope: {@code submission_456/mul.S}, with its authors in {@code submission_metadata.yml}. It
 * holds the files of each active submission, and only the times of the others.
 */
final class GradescopeDownload {
  static final String METADATA = "submission_metadata.yml";
  private static final int MOST_MEGABYTES = 256;

  /** The file, a submission, its submitters or history, one of those, and a time with its zone. */
  private static final int DEEPEST = 5;

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[T ]([\\d:]{8})(?:\\.\\d+)? ?(?:UTC)?(Z|[-+][\\d:]+)?");

  private GradescopeDownload() {}

  static List<Upload> uploads(List<DownloadEntry> entries) {
    Optional<DownloadEntry> metadata =
        entries.stream()
            .filter(entry -> !entry.isFolder() && entry.name().equalsIgnoreCase(METADATA))
            .findFirst();
    if (metadata.isEmpty()) {
      return List.of();
    }
    Object all =
        YamlOutline.read(METADATA, metadata.get().text(MOST_MEGABYTES), DEEPEST, ":results");
    List<Upload> uploads = new ArrayList<>();
    SortedMap<String, DownloadEntry> named = new TreeMap<>();
    if (all instanceof Map<?, ?> submissions) {
      submissions
          .keySet()
          .forEach(key -> named.put(key.toString(), DownloadEntry.absent(key.toString())));
    }
    entries.forEach(entry -> named.put(entry.name(), entry));
    for (DownloadEntry entry : named.values()) {
      Object submission = field(all, entry.name());
      Attempt active = attempt(submission);
      for (Object submitter : items(field(submission, ":submitters"))) {
        Person person = person(entry, submitter);
        uploads.add(new Upload(entry, person, active));
        for (Object other : items(field(submission, ":history"))) {
          uploads.add(new Upload(entry.emptied(), person, inactive(attempt(other), active)));
        }
      }
    }
    return uploads;
  }

  private static Person person(DownloadEntry entry, Object submitter) {
    String name = text(field(submitter, ":name"));
    String id = text(field(submitter, ":sid"));
    String email = text(field(submitter, ":email"));
    String key = !email.isEmpty() ? email : !id.isEmpty() ? id + " " + name : entry.name() + name;
    return new Person(
        key.toLowerCase(Locale.ROOT),
        entry.name(),
        name,
        List.of(id, email, email.replaceFirst("@.*", "")));
  }

  /** Returns an attempt at its time in UTC. Rails may write that as an object. */
  private static Attempt attempt(Object submission) {
    Object created = field(submission, ":created_at");
    String written = text(created instanceof Map ? field(created, "utc") : created);
    Matcher parts = TIME.matcher(written);
    try {
      if (parts.matches()) {
        Attempt utc =
            Attempt.at(
                LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                    .minusSeconds(
                        ZoneOffset.of(Objects.toString(parts.group(3), "Z")).getTotalSeconds()));
        return new Attempt(utc.label() + " UTC", utc.order(), utc.time(), false);
      }
      return Attempt.undated(written);
    } catch (DateTimeException noDate) {
      return Attempt.undated(written);
    }
  }

  /** A student may have made an earlier attempt the active one, and only that has files. */
  private static Attempt inactive(Attempt other, Attempt active) {
    boolean isLater = other.order().orElse(0) > active.order().orElse(Long.MAX_VALUE);
    return new Attempt(
        other.label() + (isLater ? " (later, but not active)" : ""),
        OptionalLong.of(Long.MIN_VALUE + other.order().orElse(0)),
        other.time(),
        false);
  }

  private static Object field(Object map, String key) {
    Object value = map instanceof Map<?, ?> fields ? fields.get(key) : null;
    return value == null ? "" : value;
  }

  private static List<?> items(Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  private static String text(Object value) {
    return value instanceof String text ? SafeText.name(text).strip() : "";
  }
}
