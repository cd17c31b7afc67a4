package fixlab.labs.internal.output;

import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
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
  public static String ofClass(Lab lab, List<Grade> grades) {
    List<String> lines = new ArrayList<>();
    for (Grade grade : grades) {
      grade.notes().forEach(note -> lines.add(grade.student() + ": " + note));
      grade.tasks().stream()
          .filter(task -> !task.problem().isEmpty())
          .forEach(
              task ->
                  lines.add(
                      grade.student() + ", " + task.task().id() + ": " + gist(task.problem())));
      for (TaskGrade task : grade.tasks()) {
        task.notes().stream()
            .filter(
                note ->
                    note.startsWith("chose ") || (note.startsWith("also found") && !task.isRight()))
            .forEach(note -> lines.add(grade.student() + ", " + task.task().id() + ": " + note));
      }
    }
    for (int i = 0; i < lab.tasks().size(); i++) {
      List<TaskGrade> all = new ArrayList<>();
      for (Grade grade : grades) {
        all.add(grade.tasks().get(i));
      }
      long right = all.stream().filter(TaskGrade::isRight).count();
      long notRun = all.stream().filter(task -> !task.problem().isEmpty()).count();
      lines.add(
          "%s: %s right (%s sampled), %s wrong, %s not run"
              .formatted(
                  lab.tasks().get(i).id(),
                  right,
                  all.stream().filter(task -> task.isRight() && task.isSampled()).count(),
                  all.size() - right - notRun,
                  notRun));
    }
    return String.join("\n", lines);
  }

  /** The first line of a message, unless that only announces the others. */
  private static String gist(String problem) {
    String first = problem.lines().findFirst().orElse("");
    return first.endsWith(":") ? first + " cannot be built" : first;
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
