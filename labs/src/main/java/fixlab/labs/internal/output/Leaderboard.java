package fixlab.labs.internal.output;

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
}
