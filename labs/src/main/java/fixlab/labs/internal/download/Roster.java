package fixlab.labs.internal.download;

import fixlab.avrsim.error.BadInputException;
import fixlab.labs.assignment.Lab;
import fixlab.labs.internal.submission.DownloadEntry;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The students of a download.
 *
 * @param students in the order of their ids
 * @param strays the files that are nobody's
 * @param absent what the download names as someone's, but does not hold
 */
public record Roster(
    CourseSystem system, List<Student> students, List<String> strays, List<String> absent) {
  private static final int MOST_WRAPPERS = 3;

  /** Longer than any file system takes, and so not named by a course system. */
  private static final int LONGEST_NAME = 1024;

  /** Recognises the layout unless it is told, and reads no student's files yet. */
  public static Roster of(
      List<DownloadEntry> top, Lab lab, Optional<CourseSystem> told, Optional<DueTime> due) {
    List<CourseSystem> systems =
        Stream.of(CourseSystem.values())
            .filter(system -> system != CourseSystem.NONE && system == told.orElse(system))
            .toList();
    List<DownloadEntry> entries = top;
    List<DownloadEntry> beside = new ArrayList<>();
    for (int depth = 0; depth <= MOST_WRAPPERS; depth++) {
      List<DownloadEntry> named =
          entries.stream().filter(entry -> entry.name().length() <= LONGEST_NAME).toList();
      for (CourseSystem system : systems) {
        List<Upload> uploads = system.uploads(named, lab, told.isPresent());
        List<DownloadEntry> others = without(entries, uploads);
        if (entries.size() - others.size()
            > (told.isPresent() ? 0 : standingAlone(others).size())) {
          List<Upload> plain = CourseSystem.plain(others);
          beside.addAll(without(others, plain));
          Set<String> present = new HashSet<>(entries.stream().map(DownloadEntry::name).toList());
          return of(system, uploads, present, plain, beside, due);
        }
      }
      // Unpacking a download, or zipping it again, puts a folder around it.
      List<DownloadEntry> alone = standingAlone(entries);
      if (alone.size() != 1 || !alone.get(0).isFolder()) {
        break;
      }
      entries.stream().filter(entry -> !alone.contains(entry)).forEach(beside::add);
      entries = alone.get(0).children();
    }
    if (told.isPresent() && !systems.isEmpty()) {
      throw new BadInputException(
          "nothing in the download is named as " + told.get() + " names it; leave out --system");
    }
    List<Upload> plain = CourseSystem.plain(top);
    return of(CourseSystem.NONE, List.of(), Set.of(), plain, without(top, plain), due);
  }

  private static Roster of(
      CourseSystem system,
      List<Upload> uploads,
      Set<String> present,
      List<Upload> plain,
      List<DownloadEntry> strays,
      Optional<DueTime> due) {
    Optional<LocalDateTime> limit = due.map(time -> time.in(system));
    Set<String> taken = new HashSet<>();
    List<Student> students = new ArrayList<>();
    for (List<Upload> own : byPerson(plain)) {
      Student student = Student.of(own, Optional.empty(), taken);
      students.add(
          system == CourseSystem.NONE
              ? student
              : student.doubted(
                  "is none of " + system + "'s students, and is graded under its own name"));
    }
    Predicate<Upload> isThere = upload -> present.contains(upload.entry().name());
    for (List<Upload> own : byPerson(uploads.stream().filter(isThere).toList())) {
      Student student = Student.of(own, limit, taken);
      List<String> alone =
          standingAlone(student.entries()).stream().map(DownloadEntry::name).toList();
      students.add(
          system == CourseSystem.CANVAS && alone.size() > 1
              ? student.doubted(
                  "has "
                      + String.join(" and ", alone)
                      + "; if those are several students, add --system none")
              : student);
    }
    students.sort(Comparator.comparing(Student::id));
    return new Roster(
        system,
        students,
        strays.stream()
            .map(DownloadEntry::name)
            .filter(
                name ->
                    system != CourseSystem.GRADESCOPE
                        || !name.equalsIgnoreCase(GradescopeDownload.METADATA))
            .toList(),
        uploads.stream()
            .filter(isThere.negate())
            .map(upload -> upload.entry().name() + " of " + upload.person().name())
            .distinct()
            .toList());
  }

  private static Collection<List<Upload>> byPerson(List<Upload> uploads) {
    return uploads.stream()
        .collect(
            Collectors.groupingBy(
                upload -> upload.person().key(), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static List<DownloadEntry> without(List<DownloadEntry> entries, List<Upload> uploads) {
    Set<String> taken =
        uploads.stream().map(upload -> upload.entry().name()).collect(Collectors.toSet());
    return entries.stream().filter(entry -> !taken.contains(entry.name())).toList();
  }

  private static List<DownloadEntry> standingAlone(List<DownloadEntry> entries) {
    return entries.stream().filter(entry -> entry.ownId().isPresent()).toList();
  }
}
