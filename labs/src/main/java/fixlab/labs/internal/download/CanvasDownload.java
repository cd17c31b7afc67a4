package fixlab.labs.internal.download;

import fixlab.labs.assignment.Lab;
import fixlab.labs.internal.submission.DownloadEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Canvas: {@code doejane_LATE_4021_88317_mul.S}, with the user's id and the file's, as {@code
 * lib/content_zipper.rb} names it. A download holds only the last attempt, but two may have been
 * unpacked into one folder.
 */
final class CanvasDownload {
  private static final Pattern IDS =
      Pattern.compile(
          "(?:^|_)(?:(LATE|late)_)?(\\d{1,18}|anon_[a-zA-Z0-9]{5})_(?:(\\d{1,18})_(?=.)|(?=(?:text|link)\\.html$))");

  /** What Canvas adds to the name of a file that the student has uploaded before. */
  private static final Pattern AGAIN = Pattern.compile("(?:-\\d{1,3})+(?=\\.[^.]*$)");

  private static final int SHORTEST_USUAL_ID = 3;

  /** One way to read an entry's name. The file's id is 0 for text typed into Canvas. */
  private record Parts(
      DownloadEntry entry, String name, boolean isLate, String user, long fileId, String file) {
    double userSize() {
      return user.startsWith("anon") ? 0 : Math.log1p(Double.parseDouble(user));
    }

    double fileSize() {
      return Math.log1p((double) fileId);
    }

    String original() {
      return AGAIN.matcher(file).replaceFirst("");
    }
  }

  private CanvasDownload() {}

  static List<Upload> uploads(List<DownloadEntry> entries, Lab lab, boolean isSure) {
    List<Parts> files = likeliest(entries.stream().map(CanvasDownload::readings).toList());
    Map<String, List<Parts>> users =
        files.stream()
            .collect(Collectors.groupingBy(Parts::user, TreeMap::new, Collectors.toList()));
    if (!isSure && isLookalike(files)) {
      return List.of();
    }
    Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    lab.tasks().forEach(task -> asked.addAll(task.deliverable().fileNames()));
    return users.values().stream().flatMap(own -> uploads(own, asked)).toList();
  }

  /** A name may end in a number, and a file's name may start with one. */
  private static List<Parts> readings(DownloadEntry entry) {
    String whole = entry.name();
    List<Parts> readings = new ArrayList<>();
    Matcher ids = IDS.matcher(whole);
    for (int from = 0; ids.find(from); from = ids.end(2)) {
      Parts parts =
          new Parts(
              entry,
              whole.substring(0, ids.start()),
              ids.group(1) != null,
              ids.group(2),
              ids.group(3) == null ? 0 : Long.parseLong(ids.group(3)),
              whole.substring(ids.end()));
      if (!parts.name().isEmpty() || parts.user().startsWith("anon")) {
        readings.add(parts);
      }
      if (parts.isLate()) {
        return readings.contains(parts) ? List.of(parts) : readings;
      }
    }
    return readings;
  }

  /**
   * Ids are counted up, so those of one class are of a size. That decides between readings. With
   * none that is sure, it is the first: files start with a number more often than names end in one.
   */
  private static List<Parts> likeliest(List<List<Parts>> readings) {
    List<Parts> sure =
        readings.stream()
            .filter(ways -> ways.size() == 1 && ways.get(0).fileId() > 0)
            .map(ways -> ways.get(0))
            .toList();
    double user = median(sure, Parts::userSize);
    double file = median(sure, Parts::fileSize);
    ToDoubleFunction<Parts> oddness =
        parts ->
            sure.isEmpty()
                ? (parts.user().length() < SHORTEST_USUAL_ID ? 1 : 0)
                : Math.abs(parts.userSize() - user)
                    + (parts.fileId() == 0 ? 0 : Math.abs(parts.fileSize() - file));
    return readings.stream()
        .flatMap(ways -> ways.stream().min(Comparator.comparingDouble(oddness)).stream())
        .toList();
  }

  private static double median(List<Parts> files, ToDoubleFunction<Parts> size) {
    return files.stream().mapToDouble(size).sorted().skip(files.size() / 2).findFirst().orElse(0);
  }

  /**
   * Returns whether these are rather students' own names, as {@code ece_476_1_jane.zip}. In Canvas
   * an id has one name, and a student hands in no heap of zips, and no folder.
   */
  private static boolean isLookalike(List<Parts> files) {
    List<Parts> alone = files.stream().filter(parts -> parts.entry().ownId().isPresent()).toList();
    long users = alone.stream().map(Parts::user).distinct().count();
    long folders = alone.stream().filter(parts -> parts.entry().isFolder()).count();
    long names = alone.stream().map(parts -> parts.name() + "_" + parts.user()).distinct().count();
    return 2 * alone.size() > files.size()
        && (names > users || folders > users || alone.size() > (users == 1 ? 1 : 2 * users));
  }

  private static Stream<Upload> uploads(List<Parts> own, Set<String> asked) {
    Parts newest = Collections.max(own, Comparator.comparingLong(Parts::fileId));
    Map<String, Parts> latest = new HashMap<>();
    Set<String> names = new HashSet<>(own.stream().map(Parts::file).toList());
    // mul-1.S is a later mul.S, but part-1.S and part-2.S may be two parts.
    Function<Parts, String> kind =
        parts ->
            names.contains(parts.original()) || asked.contains(parts.original())
                ? parts.original()
                : parts.file();
    own.stream()
        .filter(parts -> parts.isLate() == newest.isLate())
        .sorted(Comparator.comparingLong(Parts::fileId))
        .forEach(parts -> latest.put(kind.apply(parts), parts));
    Map<String, Long> namesakes =
        latest.values().stream()
            .collect(Collectors.groupingBy(Parts::original, Collectors.counting()));
    String label = (newest.name().isEmpty() ? "" : newest.name() + "_") + newest.user();
    Person person = Person.of(newest.user(), label, newest.name());
    return own.stream()
        .map(
            parts -> {
              boolean isLast = parts.equals(latest.get(kind.apply(parts)));
              boolean isAlone = namesakes.getOrDefault(parts.original(), 1L) == 1;
              return new Upload(
                  parts.entry().as(isAlone ? parts.original() : parts.file()),
                  person,
                  new Attempt(
                      isLast ? "" : parts.entry().name(),
                      OptionalLong.of(isLast ? Long.MAX_VALUE : parts.fileId()),
                      Optional.empty(),
                      parts.isLate()));
            });
  }
}
