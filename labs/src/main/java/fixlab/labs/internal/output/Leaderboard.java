package fixlab.labs.internal.output;

import static fixlab.labs.internal.output.HtmlPage.tag;

import fixlab.engine.table.Markup;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The right answers to each task, by worst-case cycles and then by flash. Equals share a rank. */
final class Leaderboard {
  static final List<String> COLUMNS =
      List.of("rank", "student", "cycles", "flash_bytes", "evidence");

  private Leaderboard() {}

  private record Standing(String student, int cycles, int flash, boolean isSampled) {}

  /** Returns the rows for the task at an index. */
  static List<List<String>> rows(List<Grade> grades, int index) {
    List<Standing> standings = new ArrayList<>();
    for (Grade grade : grades) {
      TaskGrade task = grade.tasks().get(index);
      task.cycles()
          .ifPresent(
              cycles ->
                  standings.add(
                      new Standing(
                          grade.student(),
                          cycles,
                          task.flashBytes().orElseThrow(),
                          task.isSampled())));
    }
    Comparator<Standing> order =
        Comparator.comparingInt(Standing::cycles).thenComparingInt(Standing::flash);
    standings.sort(order);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0, rank = 1; i < standings.size(); i++) {
      Standing standing = standings.get(i);
      rank = i > 0 && order.compare(standings.get(i - 1), standing) < 0 ? i + 1 : rank;
      rows.add(
          Stream.of(
                  rank,
                  standing.student(),
                  standing.cycles(),
                  standing.flash(),
                  standing.isSampled() ? Mark.Status.SAMPLED : Mark.Status.PROVEN)
              .map(String::valueOf)
              .toList());
    }
    return rows;
  }

  static String page(Lab lab, List<Grade> grades) {
    StringBuilder body =
        new StringBuilder(tag("p", "Right answers, by worst-case cycles and then by flash."));
    for (int i = 0; i < lab.tasks().size(); i++) {
      List<List<String>> rows = rows(grades, i);
      body.append(tag("h2", lab.tasks().get(i).id()));
      body.append(
          rows.isEmpty()
              ? tag("p", "No right answer.")
              : HtmlPage.table(
                  COLUMNS,
                  rows.stream().map(cells -> cells.stream().map(Markup::escape).toList())));
    }
    return HtmlPage.of(lab.title() + ": leaderboard", body, Provenance.of(lab), "");
  }
}
