package fixlab.labs;

import fixlab.engine.file.OutputFolder;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.engine.table.Verdict;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.grading.Grader;
import fixlab.labs.internal.output.ClassFiles;
import fixlab.labs.internal.output.GradeText;
import fixlab.labs.internal.output.Gradescope;
import fixlab.labs.internal.output.Handout;
import fixlab.labs.internal.submission.Roster;
import fixlab.labs.internal.submission.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;

/** The instructor's commands on a lab: prove it, hand it out, and grade it. */
public final class Labs {
  private Labs() {}

  /** Returns whether the solution earns full marks and the starters none, and its points. */
  public static Verdict prove(Lab lab, Path solution) {
    Grader grader = new Grader(lab, Sweep.onAllCores());
    Grade best = grader.grade(Submission.read(solution), List.of());
    List<String> flaws = new ArrayList<>();
    if (!best.passed()) {
      flaws.add("the solution does not earn full marks");
    }
    for (TaskGrade task : grader.grade(Submission.starters(lab), List.of()).tasks()) {
      if (task.points().signum() > 0) {
        flaws.add("the starter of " + task.task().id() + " earns " + Points.counted(task.points()));
      }
      if (!task.problem().isEmpty()) {
        flaws.add("the starter of " + task.task().id() + " cannot be built: " + task.problem());
      }
    }
    String verdict =
        flaws.isEmpty()
            ? "the solution earns full marks, and the starters none"
            : String.join("\n", flaws);
    return new Verdict(flaws.isEmpty(), GradeText.of(lab, best) + "\n" + verdict);
  }

  /** Returns what students get: the text of each file, by its name. */
  public static SortedMap<String, String> handout(Lab lab) {
    return Handout.files(lab);
  }

  /** Returns the zip to upload to Gradescope, which carries this jar of fixlab. */
  public static byte[] autograder(Lab lab, Path labFile, Path jar) throws IOException {
    return Gradescope.autograder(lab, labFile, jar);
  }

  /** Grades one student's folder, zip or notebook. */
  public static Grade grade(Lab lab, Path answers) {
    return new Grader(lab, Sweep.onAllCores(Progress.NONE))
        .grade(Submission.read(answers), List.of());
  }

  /**
   * Grades a class, and fills a folder with the results.
   *
   * @param ignored is told, before the grading, of each file that is no student's
   */
  public static List<Grade> gradeClass(
      Lab lab, Path submissions, OutputFolder output, Consumer<String> ignored) throws IOException {
    try (Roster roster = Roster.open(submissions)) {
      roster.ignored().forEach(ignored);
      List<Grade> grades =
          Grader.gradeAll(
              lab, roster, Runtime.getRuntime().availableProcessors(), CurrentProgress.get());
      output.fill(ClassFiles.of(lab, grades));
      return grades;
    }
  }

  /** Returns what an instructor should know before handing out the grades of a class. */
  public static String summary(Lab lab, List<Grade> grades) {
    return GradeText.ofClass(lab, grades);
  }
}
