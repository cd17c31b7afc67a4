package fixlab.labs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.engine.file.Sha256;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Grade;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that grading a class gives. */
public final class ClassFiles {
  private static final Pattern PORTABLE =
      Pattern.compile("(?i)(?!(?:con|prn|aux|nul|com\\d|lpt\\d)(?:\\.|$))[a-z0-9][\\w.@-]{0,63}");
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h]*+[-+=@]");

  private ClassFiles() {}

  /** Returns the text of each file, by its path. */
  public static SortedMap<String, String> of(Lab lab, List<Grade> grades) {
    SortedMap<String, String> files = new TreeMap<>();
    files.put("grades.csv", grades(lab, grades));
    files.put("grades.json", GradeRecord.of(lab, grades));
    files.put("junit.xml", JunitXml.of(lab, grades));
    files.put("leaderboard.csv", leaderboard(lab, grades));
    files.put("leaderboard.html", HtmlPages.leaderboard(lab, grades));
    Map<String, Long> namesakes =
        grades.stream()
            .collect(
                Collectors.groupingBy(
                    grade -> grade.student().toLowerCase(Locale.ROOT), Collectors.counting()));
    for (Grade grade : grades) {
      boolean isAlone = namesakes.getOrDefault(grade.student().toLowerCase(Locale.ROOT), 1L) == 1;
      files.put(
          "feedback/" + fileName(grade.student(), isAlone) + ".html",
          HtmlPages.feedback(lab, grade));
    }
    return files;
  }

  /** Returns the id itself if every file system takes it, and otherwise a likeness with a hash. */
  private static String fileName(String student, boolean isAlone) {
    if (isAlone && PORTABLE.matcher(student).matches()) {
      return student;
    }
    String likeness =
        Normalizer.normalize(student, Normalizer.Form.NFD)
            .replaceAll("[\\u0300-\\u036f]", "")
            .replaceAll("\\W+", "_");
    return likeness.substring(0, Math.min(64, likeness.length()))
        + "~"
        + Sha256.of(student.getBytes(UTF_8)).substring(0, 12);
  }

  private static String grades(Lab lab, List<Grade> grades) {
    StringBuilder csv =
        new StringBuilder(row("student", lab.tasks().stream().map(Task::id), "total", "max"));
    for (Grade grade : grades) {
      csv.append(
          row(
              grade.student(),
              grade.tasks().stream().map(task -> Points.text(task.points())),
              Points.text(grade.total()),
              Points.text(lab.max())));
    }
    return csv.toString();
  }

  private static String leaderboard(Lab lab, List<Grade> grades) {
    StringBuilder csv = new StringBuilder(row("task", Leaderboard.COLUMNS.stream()));
    for (int i = 0; i < lab.tasks().size(); i++) {
      for (List<String> cells : Leaderboard.rows(grades, i)) {
        csv.append(row(lab.tasks().get(i).id(), cells.stream()));
      }
    }
    return csv.toString();
  }

  private static String row(String first, Stream<String> middle, String... last) {
    return Stream.of(Stream.of(first), middle, Stream.of(last))
        .flatMap(cells -> cells)
        .map(ClassFiles::cell)
        .collect(Collectors.joining(",", "", "\r\n"));
  }

  /** A spreadsheet takes what starts like a formula for one, unless an apostrophe comes first. */
  private static String cell(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return safe.chars().anyMatch(c -> ",;\"".indexOf(c) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
