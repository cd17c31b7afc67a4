package fixlab.labs.internal.output;

import fixlab.engine.table.Markup;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Starters;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import java.util.List;
import java.util.stream.Collectors;

/** Feedback and the leaderboard as HTML that stands alone, and may load and run nothing. */
final class HtmlPages {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      :root { color-scheme: light dark }
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
      h2 { margin: 1.5em 0 0.25em; font-size: 1.2em }
      p { margin: 0.25em 0 }
      table { border-collapse: collapse; margin-top: 0.5em }
      th, td { text-align: left; vertical-align: baseline; padding: 0.3em 1.5em 0.3em 0; border-top: 1px solid #8884 }
      pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.875em }
      .marks { width: 100%%; table-layout: fixed }
      .marks th { width: 11em; font-weight: normal }
      .passed, .failed { width: 5.5em; font-weight: bold }
      .passed { color: #2a8f4d }
      .failed { color: #d6453d }
      footer { margin-top: 3em; font-size: 0.75em; opacity: 0.7; overflow-wrap: anywhere }
      </style>
      <h1>%1$s</h1>
      %2$s<footer>%3$s</footer>
      </html>
      """;

  private HtmlPages() {}

  static String feedback(Lab lab, Grade grade) {
    StringBuilder body =
        new StringBuilder(
            tag("p", grade.student() + ": " + Points.of(grade.total(), lab.max()) + " points"));
    grade.notes().forEach(note -> body.append(tag("p", "Note: " + note)));
    for (TaskGrade task : grade.tasks()) {
      body.append(tag("h2", task.task().id() + ": " + Points.of(task.points(), task.task().max())));
      body.append(
          tag(
              "p",
              (task.source().isEmpty() ? task.task().deliverable().name() : task.source())
                  + " must equal "
                  + task.task().equal()
                  + " in "
                  + Markup.escape(Starters.formats(task.task().settings()))
                  + "."));
      task.notes().forEach(note -> body.append(tag("p", "Note: " + note)));
      body.append(task.problem().isEmpty() ? marks(task.marks()) : tag("pre", task.problem()));
    }
    return PAGE.formatted(Markup.escape(lab.title()), body, Provenance.of(lab, grade));
  }

  static String leaderboard(Lab lab, List<Grade> grades) {
    StringBuilder body =
        new StringBuilder(tag("p", "Right answers, by worst-case cycles and then by flash."));
    for (int i = 0; i < lab.tasks().size(); i++) {
      List<List<String>> rows = Leaderboard.rows(grades, i);
      body.append(tag("h2", lab.tasks().get(i).id()));
      body.append(
          rows.isEmpty()
              ? tag("p", "No right answer.")
              : rows.stream()
                  .map(cells -> row("td", cells))
                  .collect(
                      Collectors.joining(
                          "", "<table>\n" + row("th", Leaderboard.COLUMNS), "</table>\n")));
    }
    return PAGE.formatted(Markup.escape(lab.title() + ": leaderboard"), body, Provenance.of(lab));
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

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> tag(tag, cell).strip())
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String tag(String tag, String text) {
    return "<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n";
  }
}
