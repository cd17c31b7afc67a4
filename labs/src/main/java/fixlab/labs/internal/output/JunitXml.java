package fixlab.labs.internal.output;

import fixlab.engine.table.Markup;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.submission.SafeText;
import java.util.List;

/** Grades as a JUnit report: a suite for each student, and a test for each mark. */
final class JunitXml {
  private JunitXml() {}

  static String of(Lab lab, List<Grade> grades) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites ").append(counts(SafeText.message(lab.title()), grades)).append(">\n");
    for (Grade grade : grades) {
      xml.append("  <testsuite ").append(counts(grade.student(), List.of(grade))).append(">\n");
      grade
          .tasks()
          .forEach(task -> task.marks().forEach(mark -> xml.append(test(grade, task, mark))));
      xml.append("    <system-out>")
          .append(Provenance.of(lab, grade))
          .append("</system-out>\n  </testsuite>\n");
    }
    return xml.append("</testsuites>\n").toString();
  }

  private static String counts(String name, List<Grade> grades) {
    List<Mark> marks =
        grades.stream()
            .flatMap(grade -> grade.tasks().stream())
            .flatMap(task -> task.marks().stream())
            .toList();
    return "name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"0\""
        .formatted(
            Markup.escape(name),
            marks.size(),
            marks.stream().filter(mark -> !mark.passed()).count());
  }

  private static String test(Grade grade, TaskGrade task, Mark mark) {
    String text = Markup.escape(task.explain(mark));
    String body =
        mark.passed()
            ? "<system-out>" + text + "</system-out>"
            : "<failure type=\"%s\" message=\"%s points\">%s</failure>"
                .formatted(mark.status(), Points.of(mark.points(), mark.max()), text);
    return "    <testcase classname=\"%s\" name=\"%s\">%s</testcase>\n"
        .formatted(
            Markup.escape(grade.student()),
            Markup.escape(SafeText.message(task.task().id() + ": " + mark.name())),
            body);
  }
}
