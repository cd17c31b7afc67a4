package fixlab.labs;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.engine.table.Verdict;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.grading.Grader;
import fixlab.labs.internal.output.GradeText;
import fixlab.labs.internal.output.Gradescope;
import fixlab.labs.internal.output.Handout;
import fixlab.labs.internal.submission.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The instructor's commands on a lab: prove it, hand it out, and grade one student's work. */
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

  /** Returns what students get: each file, by its name. */
  public static SortedMap<String, byte[]> handout(Lab lab) {
    SortedMap<String, byte[]> files = new TreeMap<>();
    Handout.files(lab).forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    return files;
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
}
