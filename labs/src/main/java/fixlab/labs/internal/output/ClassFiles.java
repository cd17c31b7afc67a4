package fixlab.labs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.engine.file.Sha256;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Grade;
import fixlab.labs.internal.download.Student;
import fixlab.labs.internal.submission.SafeText;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that grading a class gives. */
public final class ClassFiles {
  public static final String REPORT = "report.html";
  public static final String FEEDBACK_ZIP = "feedback.zip";

  private static final Pattern PORTABLE =
      Pattern.compile("(?i)(?!(?:con|prn|aux|nul|com\\d|lpt\\d)(?:\\.|$))[a-z0-9][\\w.@-]{0,63}");
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h]*+[-+=@]");

  private ClassFiles() {}

  /** Returns each file, by its path. */
  public static SortedMap<String, byte[]> of(GradedClass graded) {
    Lab lab = graded.lab();
    List<Grade> grades = graded.grades();
    SortedMap<String, byte[]> files = new TreeMap<>();
    BiConsumer<String, String> put = (name, text) -> files.put(name, text.getBytes(UTF_8));
    put.accept("grades.csv", grades(lab, grades));
    put.accept("grades.json", GradeRecord.of(graded));
    put.accept("junit.xml", JunitXml.of(lab, grades));
    put.accept("leaderboard.csv", leaderboard(lab, grades));
    put.accept("leaderboard.html", Leaderboard.page(lab, grades));
    Map<String, Long> namesakes =
        grades.stream()
            .collect(
                Collectors.groupingBy(
                    grade -> grade.student().toLowerCase(Locale.ROOT), Collectors.counting()));
    Map<String, String> pages = new HashMap<>();
    SortedMap<String, byte[]> returned = new TreeMap<>();
    for (int i = 0; i < grades.size(); i++) {
      Student student = graded.roster().students().get(i);
      boolean isAlone = namesakes.getOrDefault(student.id().toLowerCase(Locale.ROOT), 1L) == 1;
      String page = fileName(student.id(), isAlone) + ".html";
      pages.put(student.id(), "feedback/" + page);
      put.accept("feedback/" + page, FeedbackPage.forMarker(lab, student, grades.get(i)));
      byte[] own = FeedbackPage.forStudent(lab, student, grades.get(i)).getBytes(UTF_8);
      files.put("for_students/" + page, own);
      if (!student.feedback().isEmpty()) {
        returned.put(student.feedback(), own);
      }
    }
    put.accept(REPORT, MarkerReport.of(graded, pages));
    if (graded.hasSystem()) {
      put.accept("students.csv", students(graded));
    }
    if (!returned.isEmpty()) {
      files.put(FEEDBACK_ZIP, FeedbackZip.of(returned));
    }
    graded.gradebook().ifPresent(filled -> files.put(filled.fileName(), filled.content().array()));
    return files;
  }

  /** Returns the id itself if every file system takes it, and otherwise a likeness with a hash. */
  private static String fileName(String student, boolean isAlone) {
    if (isAlone && PORTABLE.matcher(student).matches()) {
      return student;
    }
    String likeness = SafeText.withoutAccents(student).replaceAll("\\W+", "_");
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

  private static String students(GradedClass graded) {
    return row("student", Stream.of("name", "id", "handed_in", "late", "attempts", "total", "max"))
        + String.join(
            "",
            graded.map(
                (student, grade) ->
                    row(
                        student.id(),
                        Stream.of(
                            student.person().name(),
                            student.systemId(),
                            student.handedIn(),
                            student.isLate() ? "late" : "",
                            String.valueOf(student.earlier().size() + 1),
                            Points.text(grade.total()),
                            Points.text(graded.lab().max())))));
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
