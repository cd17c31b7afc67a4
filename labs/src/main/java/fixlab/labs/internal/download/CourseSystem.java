package fixlab.labs.internal.download;

import fixlab.labs.assignment.Lab;
import fixlab.labs.internal.submission.DownloadEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The layouts of a download. */
public enum CourseSystem {
  // Canvas's names are the least distinctive, so it comes last of the systems.
  GRADESCOPE,
  MOODLE,
  BLACKBOARD,
  BRIGHTSPACE,
  CANVAS,
  /** A folder, a zip or a notebook for each student. */
  NONE;

  /**
   * Returns the entries that are named as this system names them.
   *
   * @param isSure whether the user has named the system, so that no likeness need be feared
   */
  List<Upload> uploads(List<DownloadEntry> entries, Lab lab, boolean isSure) {
    return switch (this) {
      case GRADESCOPE -> GradescopeDownload.uploads(entries);
      case MOODLE -> MoodleDownload.uploads(entries);
      case BLACKBOARD -> BlackboardDownload.uploads(entries);
      case BRIGHTSPACE -> BrightspaceDownload.uploads(entries, isSure);
      case CANVAS -> CanvasDownload.uploads(entries, lab, isSure);
      case NONE -> plain(entries);
    };
  }

  /** Returns its layout in words. */
  public String layout() {
    return this == NONE
        ? "a folder, a zip or a notebook for each student"
        : "a " + this + " download";
  }

  @Override
  public String toString() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }

  /** Returns the folders, zips and notebooks, each as the work of the student whom it names. */
  static List<Upload> plain(List<DownloadEntry> entries) {
    List<Upload> uploads = new ArrayList<>();
    entries.stream()
        .filter(entry -> entry.ownId().isPresent())
        .collect(
            Collectors.groupingBy(
                entry -> entry.ownId().orElseThrow(), TreeMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> {
              Person person = new Person(id + "/", id, "", List.of(id));
              for (DownloadEntry entry : own) {
                String inside = own.size() > 1 && entry.isFolder() ? id : "";
                uploads.add(new Upload(entry.as(inside), person, Attempt.ONLY));
              }
            });
    return uploads;
  }
}
