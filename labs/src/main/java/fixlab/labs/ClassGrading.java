package fixlab.labs;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.run.CurrentProgress;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.internal.download.CourseSystem;
import fixlab.labs.internal.download.DueTime;
import fixlab.labs.internal.download.Roster;
import fixlab.labs.internal.gradebook.Gradebook;
import fixlab.labs.internal.grading.Grader;
import fixlab.labs.internal.grading.ResultStore;
import fixlab.labs.internal.output.ClassFiles;
import fixlab.labs.internal.output.GradeText;
import fixlab.labs.internal.output.GradedClass;
import fixlab.labs.internal.submission.DownloadFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;

/** {@code fixlab grade}: from a course system's download to the grades and its gradebook. */
public final class ClassGrading {
  private static final Option<Path> DOWNLOAD =
      Option.path(
              "DOWNLOAD",
              "The bulk download of Canvas, Moodle, Blackboard, Brightspace or Gradescope, or a folder or zip for each student; zipped or not.")
          .required();
  private static final Option<Path> FOLDER =
      Option.of("-o", "DIR", OptionType.PATH, "Where the grades go.").required();
  private static final Option<Path> GRADEBOOK =
      Option.of(
          "--gradebook",
          "EXPORT.csv",
          OptionType.PATH,
          "An exported gradebook, to copy into DIR with the grades in it.");
  private static final Option<String> COLUMN =
      Option.of("--column", "NAME", OptionType.TEXT, "The lab's column of the gradebook.");
  private static final Option<String> DUE =
      Option.of(
          "--due", "TIME", OptionType.TEXT, "Note attempts after this, as '2026-03-02 23:59'.");

  private static final Option<CourseSystem> SYSTEM =
      Option.of(
          "--system",
          "NAME",
          OptionType.choice(CourseSystem.class),
          "Whose download it is, if that is mistaken; none for a folder or zip for each student.");

  /** Its words. */
  public static final Syntax SYNTAX =
      Syntax.of("grade", "Grade a whole class.")
          .with(Workbook.LAB, DOWNLOAD, FOLDER, GRADEBOOK, COLUMN, DUE, SYSTEM, OptionTable.FORCE);

  private static final String RESULTS = ".fixlab-cache";

  private ClassGrading() {}

  /**
   * Grades a class, and fills a folder with the results. Whatever is wrong with the options or the
   * gradebook is refused before the long work.
   *
   * @param print is given what an instructor should know before handing out the grades
   * @param tell is given what is being done
   */
  public static void run(Lab lab, Options options, Consumer<String> print, Consumer<String> tell)
      throws IOException {
    Path download = options.get(DOWNLOAD);
    Path folder = options.get(FOLDER);
    if (folder.toAbsolutePath().normalize().startsWith(download.toAbsolutePath().normalize())) {
      throw new BadInputException(
          folder + " lies among the submissions, and would be taken for a student; name another");
    }
    if (options.has(COLUMN) && !options.has(GRADEBOOK)) {
      throw new BadInputException(
          "--column names a column of the gradebook; give that with --gradebook");
    }
    Optional<DueTime> due = options.find(DUE).map(DueTime::parse);
    OutputFolder output =
        new OutputFolder(folder, options.get(OptionTable.FORCE)).requireUnchanged();
    try (DownloadFolder files = DownloadFolder.open(download)) {
      Roster roster = Roster.of(files.entries(), lab, options.find(SYSTEM), due);
      if (roster.students().isEmpty()) {
        throw new BadInputException(
            download
                + " is no course system's download, and holds no folder or zip of a student; to see one student's points, use fixlab check");
      }
      Optional<Gradebook> gradebook =
          options
              .find(GRADEBOOK)
              .map(file -> new Gradebook(file, options.find(COLUMN), lab, roster));
      if (gradebook.isPresent()) {
        output.requireKept(options.get(GRADEBOOK), gradebook.get().fileName());
      }
      announce(roster, tell);
      ResultStore results = ResultStore.in(folder.resolve(RESULTS));
      List<Grade> grades = Grader.gradeAll(lab, roster.students(), results, CurrentProgress.get());
      GradedClass graded =
          new GradedClass(lab, roster, grades, gradebook.map(book -> book.fill(lab, grades)));
      SortedMap<String, byte[]> written = ClassFiles.of(graded);
      output.fill(written);
      print.accept(GradeText.ofClass(graded));
      if (results.reused() > 0) {
        tell.accept(
            "ran %s, and kept %s from before"
                .formatted(Wording.count(results.run(), "check"), Wording.count(results.reused())));
      }
      tell.accept(
          "wrote the grades of " + Wording.count(grades.size(), "student") + " to " + folder);
      tell.accept("read " + folder.resolve(ClassFiles.REPORT) + " before you publish them");
      graded
          .gradebook()
          .ifPresent(
              filled ->
                  tell.accept(
                      "import %s, which has %s of them in %s"
                          .formatted(
                              folder.resolve(filled.fileName()),
                              Wording.count(filled.students()),
                              filled.column())));
      if (written.containsKey(ClassFiles.FEEDBACK_ZIP)) {
        tell.accept("upload " + folder.resolve(ClassFiles.FEEDBACK_ZIP) + " as feedback files");
      }
    }
  }

  private static void announce(Roster roster, Consumer<String> tell) {
    tell.accept("recognised " + roster.system().layout());
    String reason =
        roster.system() == CourseSystem.NONE
            ? "a student's work is a folder, a zip or a notebook"
            : "it is no student's";
    roster.strays().forEach(name -> tell.accept("ignored " + name + ": " + reason));
  }
}
