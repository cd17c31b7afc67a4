package fixlab.labs.internal.download;

import fixlab.avrsim.error.BadInputException;
import fixlab.labs.internal.submission.DownloadEntry;
import fixlab.labs.internal.submission.SafeText;
import fixlab.labs.internal.submission.Submission;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One row of the grades, and the attempt that counts for it.
 *
 * @param handedIn the time of that attempt; empty if the download has none
 * @param earlier the other attempts, which are not graded
 * @param doubts what the marker should look at
 * @param feedback the path at which the course system takes feedback; empty if there is none
 * @param entries what that attempt consists of
 */
public record Student(
    String id,
    Person person,
    String handedIn,
    boolean isLate,
    List<String> earlier,
    List<String> doubts,
    String feedback,
    List<DownloadEntry> entries) {
  /** Returns a student with these uploads, under an id that is not yet taken. */
  static Student of(List<Upload> uploads, Optional<LocalDateTime> due, Set<String> taken) {
    Person person = uploads.get(0).person();
    List<Attempt> attempts = attempts(uploads);
    Attempt last = attempts.get(attempts.size() - 1);
    List<Upload> counted = uploads.stream().filter(each -> each.attempt().equals(last)).toList();
    List<DownloadEntry> entries = counted.stream().map(Upload::entry).toList();
    List<String> doubts = new ArrayList<>();
    if (attempts.size() > 1) {
      Set<String> lost = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      uploads.forEach(upload -> lost.addAll(upload.entry().fileNames()));
      entries.forEach(entry -> entry.fileNames().forEach(lost::remove));
      if (!lost.isEmpty()) {
        doubts.add(
            SafeText.message(
                "only an earlier attempt, which is not graded, has " + String.join(", ", lost)));
      }
    }
    if (due.isPresent() && last.time().isEmpty()) {
      doubts.add("the time of the attempt cannot be read, so it may be late");
    }
    String wanted =
        entries.stream()
            .flatMap(entry -> entry.ownId().stream())
            .findFirst()
            .orElse(person.label());
    String id = wanted;
    for (int number = 2; !taken.add(id); number++) {
      id = wanted + "-" + number;
    }
    return new Student(
        id,
        person,
        last.label(),
        last.isLate() || due.flatMap(limit -> last.time().filter(limit::isBefore)).isPresent(),
        attempts.subList(0, attempts.size() - 1).stream().map(Attempt::label).toList(),
        doubts,
        counted.get(0).feedback(),
        entries);
  }

  Student doubted(String doubt) {
    List<String> all = Stream.concat(doubts.stream(), Stream.of(doubt)).toList();
    return new Student(id, person, handedIn, isLate, earlier, all, feedback, entries);
  }

  public Submission read() {
    return DownloadEntry.read(id, entries);
  }

  /** Returns their id in the course system, or an empty one. */
  public String systemId() {
    return person.ids().stream().filter(each -> !each.isEmpty()).findFirst().orElse("");
  }

  /** Returns what a reader knows them by: their name, with their id in the system. */
  public String title() {
    if (person.name().isEmpty()) {
      return systemId().isEmpty() ? id : systemId();
    }
    return person.name() + (systemId().isEmpty() ? "" : " (" + systemId() + ")");
  }

  /** Returns a note if the attempt is late. */
  public Optional<String> lateness() {
    return Optional.of("handed in late" + (handedIn.isEmpty() ? "" : ", " + handedIn))
        .filter(note -> isLate);
  }

  /** Returns a note if there are other attempts. */
  public Optional<String> history() {
    return Optional.of(
            "the last attempt counts%s; earlier: %s"
                .formatted(
                    handedIn.isEmpty() ? "" : ", of " + handedIn, String.join(", ", earlier)))
        .filter(note -> !earlier.isEmpty());
  }

  /** Returns the attempts, the last one last. */
  private static List<Attempt> attempts(List<Upload> uploads) {
    List<Attempt> attempts = uploads.stream().map(Upload::attempt).distinct().toList();
    for (Upload upload : uploads) {
      boolean hasRival =
          upload.attempt().order().isEmpty()
              && uploads.stream()
                  .anyMatch(
                      other ->
                          !other.attempt().equals(upload.attempt())
                              && other.attempt().order().orElse(0) >= 0);
      if (hasRival) {
        throw new BadInputException(
            "the date of %s cannot be read, so the last attempt is not known; remove the earlier ones, or download again in English"
                .formatted(upload.entry().name()));
      }
    }
    return attempts.stream()
        .sorted(Comparator.comparingLong(attempt -> attempt.order().orElse(0)))
        .toList();
  }
}
