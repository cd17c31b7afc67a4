package fixlab.labs.internal.output;

import static fixlab.labs.internal.output.HtmlPage.tag;

import fixlab.engine.table.Markup;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Starters;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.download.Student;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One student's points and what to mend, as HTML. */
final class FeedbackPage {
  private FeedbackPage() {}

  /** Returns the page with all that was found. */
  static String forMarker(Lab lab, Student student, Grade grade) {
    return page(lab, student, grade, TaskGrade::marks);
  }

  /** Returns the page that tells of a hidden check only its points and how it went. */
  static String forStudent(Lab lab, Student student, Grade grade) {
    return page(lab, student, grade, FeedbackPage::withoutSecrets);
  }

  private static String page(
      Lab lab, Student student, Grade grade, Function<TaskGrade, List<Mark>> shown) {
    StringBuilder body =
        new StringBuilder(
            tag("p", student.title() + ": " + Points.of(grade.total(), lab.max()) + " points"));
    Stream.of(student.lateness().stream(), student.history().stream(), grade.notes().stream())
        .flatMap(notes -> notes)
        .forEach(note -> body.append(tag("p", "Note: " + note)));
    for (TaskGrade task : grade.tasks()) {
      body.append(tag("h2", task.task().id() + ": " + Points.of(task.points(), task.task().max())));
      body.append(
          tag(
              "p",
              (task.source().isEmpty() ? task.task().deliverable().name() : task.source())
                  + " must equal "
                  + task.task().equal()
                  + " in "
                  + Starters.formats(task.task().settings())
                  + "."));
      task.notes().forEach(note -> body.append(tag("p", "Note: " + note)));
      body.append(task.problem().isEmpty() ? marks(shown.apply(task)) : tag("pre", task.problem()));
    }
    return HtmlPage.of(lab.title(), body, Provenance.of(lab, grade), "");
  }

  /** A check's name is its inputs unless it has another, and their count would tell of them too. */
  private static List<Mark> withoutSecrets(TaskGrade task) {
    List<Mark> marks = new ArrayList<>(task.marks());
    List<Check> checks = task.task().checks();
    for (int i = 0, number = 1; i < checks.size(); i++) {
      Mark mark = marks.get(i);
      if (checks.get(i).hidden()) {
        String how =
            switch (mark.status()) {
              case PROVEN -> "right on all its inputs";
              case SAMPLED -> "right on a sample of its inputs";
              case WRONG -> "a wrong result on one of its inputs";
              case FAULT -> "broke a rule, crashed or did not return on one of its inputs";
              case UNJUDGED, MEASURED -> "not judged";
            };
        marks.set(
            i,
            new Mark(
                "hidden check " + number++,
                mark.status(),
                mark.points(),
                mark.max(),
                true,
                0,
                how));
      }
    }
    return marks;
  }

  private static String marks(List<Mark> marks) {
    return marks.stream()
        .map(
            mark ->
                "<tr><th>%s</th><td class=\"%s\">%s</td><td><pre>%s</pre></td></tr>\n"
                    .formatted(
                        Markup.escape(mark.name()),
                        mark.passed() ? "passed" : "failed",
                        Points.of(mark.points(), mark.max()),
                        Markup.escape(mark.detail())))
        .collect(Collectors.joining("", "<table class=\"marks\">\n", "</table>\n"));
  }
}
