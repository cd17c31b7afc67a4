package fixlab.labs.internal.output;

import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.Remark;
import fixlab.labs.grade.TaskGrade;
import java.util.ArrayList;
import java.util.List;

/** Grades as lines of text, for a terminal or a cell. */
public final class GradeText {
  private GradeText() {}

  /** Returns one student's points and what to mend. */
  public static String of(Lab lab, Grade grade) {
    List<String> lines = new ArrayList<>();
    for (TaskGrade task : grade.tasks()) {
      lines.add(
          task.task().id()
              + ": "
              + Points.of(task.points(), task.task().max())
              + (task.source().isEmpty() ? "" : " (" + task.source() + ")"));
      task.notes().forEach(note -> lines.add("  note: " + note));
      if (task.problem().isEmpty()) {
        lines.addAll(marks(task.marks()));
      } else {
        task.problem().lines().forEach(line -> lines.add("  " + line));
      }
      lines.add("");
    }
    grade.notes().forEach(note -> lines.add("note: " + note));
    lines.add(
        "total: "
            + Points.of(grade.total(), lab.max())
            + (lab.withheld().signum() == 0
                ? ""
                : "; hidden checks can add "
                    + Points.text(lab.withheld())
                    + ", and must pass for points on cycles and flash"));
    return String.join("\n", lines);
  }

  /** Returns what an instructor should know before handing out the grades of a class. */
  public static String ofClass(GradedClass graded) {
    List<String> lines = new ArrayList<>();
    graded.remarks().stream()
        .filter(remark -> remark.kind() != Remark.Kind.STRAY)
        .forEach(remark -> lines.add(remark.toString()));
    for (int i = 0; i < graded.lab().tasks().size(); i++) {
      lines.add(graded.lab().tasks().get(i).id() + ": " + counts(graded.onTask(i)));
    }
    return String.join("\n", lines);
  }

  /** Returns how many of a class have a task right. */
  static String counts(List<TaskGrade> all) {
    long right = all.stream().filter(TaskGrade::isRight).count();
    long notRun = all.stream().filter(task -> !task.problem().isEmpty()).count();
    return "%s right (%s sampled), %s wrong, %s not run"
        .formatted(
            right,
            all.stream().filter(task -> task.isRight() && task.isSampled()).count(),
            all.size() - right - notRun,
            notRun);
  }

  private static List<String> marks(List<Mark> marks) {
    int names = marks.stream().mapToInt(mark -> mark.name().length()).max().orElse(1);
    int points =
        marks.stream()
            .mapToInt(mark -> Points.of(mark.points(), mark.max()).length())
            .max()
            .orElse(1);
    List<String> lines = new ArrayList<>();
    for (Mark mark : marks) {
      String head =
          ("  %-" + names + "s  %-" + points + "s  ")
              .formatted(mark.name(), Points.of(mark.points(), mark.max()));
      lines.add(head + mark.detail().replace("\n", "\n" + " ".repeat(head.length())));
    }
    return lines;
  }
}
