package fixlab.labs.internal.gradebook;

import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Remark;
import fixlab.labs.internal.download.CourseSystem;
import fixlab.labs.internal.download.Roster;
import fixlab.labs.internal.download.Student;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An exported gradebook, with the lab's column and each student's rows found in it. */
public final class Gradebook {
  /** What stands for a student who is excused, or to whom the lab is not assigned. */
  private static final Pattern EXCUSED = Pattern.compile("(?i)ex|excused|exempt|n/a");

  /** What Moodle's worksheet says of a submission that is late, or was never sent. */
  private static final Pattern STATUS = Pattern.compile("(?i)\\b(late|draft)\\b");

  private static final Pattern UNGRADED =
      Pattern.compile("(?i)-?|needs (grading|marking)|in progress");
  private static final Pattern ENDING = Pattern.compile("(?i)\\.(xls|txt|tsv)$");
  private static final Pattern DECIMAL = Pattern.compile("\\d+[.,]\\d+");

  private final String fileName;
  private final Sheet sheet;
  private final Headings headings;
  private final CourseSystem system;
  private final GradeColumn column;
  private final char point;
  private final List<Integer> ids;
  private final Function<Sheet.Row, String> names;
  private final List<Sheet.Row> rows;
  private final List<Student> students;
  private final List<StudentMatcher.Match> matches;

  /**
   * A gradebook with the grades in it.
   *
   * @param column the heading of the column that has them
   * @param students how many students' grades it has
   * @param remarks whatever was left as it was, or should be looked at
   */
  public record Filled(
      String fileName, ByteBuffer content, String column, int students, List<Remark> remarks) {}

  /** Reads a gradebook, and refuses one that the grades could not go into. */
  public Gradebook(Path file, Optional<String> named, Lab lab, Roster roster) {
    Matcher ending = ENDING.matcher(file.toString());
    fileName = "gradebook" + (ending.find() ? ending.group() : ".csv");
    sheet = new Sheet(file, Headings::isHeading);
    headings = new Headings(sheet.headings());
    system = headings.system(roster.system());
    List<Sheet.Row> all = sheet.rows();
    column = GradeColumn.choose(sheet, all, system, named, lab);
    point = hasDecimalComma(all, sheet.separator()) ? ',' : '.';
    ids = headings.ids(system);
    names = headings.names();
    rows =
        all.stream()
            .filter(
                row ->
                    ids.stream().anyMatch(id -> !row.text(id).isEmpty())
                        || (system != CourseSystem.CANVAS && !names.apply(row).isEmpty()))
            .toList();
    if (rows.isEmpty()) {
      throw sheet.error("has no students; export it again");
    }
    students = roster.students();
    matches = new StudentMatcher(roster, headings, system, rows).matches();
    if (matches.stream().allMatch(match -> match.problem().equals(StudentMatcher.UNKNOWN))) {
      throw sheet.error(
          "has none of the download's students, such as %s; %s"
              .formatted(
                  students.get(0).title(),
                  names.apply(rows.get(0)).isEmpty()
                      ? "export it again, with the students' names"
                      : "check that both are of one course and assignment"));
    }
  }

  /** Returns the name of the copy. */
  public String fileName() {
    return fileName;
  }

  /** Returns the copy, given the grades in the order of the students. */
  public Filled fill(Lab lab, List<Grade> grades) {
    List<Remark> remarks = new ArrayList<>();
    column
        .max()
        .filter(max -> max.compareTo(lab.max()) != 0)
        .ifPresent(
            max ->
                remarks.add(
                    new Remark(
                        Remark.Kind.GRADEBOOK,
                        "",
                        "%s is out of %s, and the lab out of %s; the points are not scaled"
                            .formatted(column.title(), Points.text(max), Points.text(lab.max())))));
    SortedMap<Sheet.Row, String> numbers =
        new TreeMap<>(Comparator.comparingInt(Sheet.Row::number));

    int filled = 0;
    for (int i = 0; i < students.size(); i++) {
      String student = students.get(i).id();
      BigDecimal total = grades.get(i).total();
      Consumer<String> remark =
          text -> remarks.add(new Remark(Remark.Kind.GRADEBOOK, student, text));
      if (matches.get(i).rows().isEmpty()) {
        remark.accept(matches.get(i).problem() + "; enter " + Points.counted(total) + " by hand");
      } else if (!matches.get(i).problem().isEmpty()) {
        remark.accept(matches.get(i).problem());
      }
      int before = numbers.size();
      for (Sheet.Row row : matches.get(i).rows()) {
        if (takes(row, total, remark)) {
          numbers.put(row, Points.text(total).replace('.', point));
        }
      }
      filled += numbers.size() > before ? 1 : 0;
    }
    Set<Integer> matched = new HashSet<>();
    matches.forEach(match -> match.rows().forEach(row -> matched.add(row.number())));
    rows.stream()
        .filter(row -> !matched.contains(row.number()))
        .map(this::unmatched)
        .forEach(remarks::add);
    return new Filled(
        fileName(),
        ByteBuffer.wrap(sheet.with(column.index(), numbers)),
        column.heading(),
        filled,
        remarks);
  }

  /** Returns whether a row gets a grade, and remarks on what it holds. */
  private boolean takes(Sheet.Row row, BigDecimal total, Consumer<String> remark) {
    String status = system == CourseSystem.MOODLE ? row.text(headings.find("status")) : "";
    if (STATUS.matcher(status).find()) {
      remark.accept("the gradebook says: " + status.replaceFirst("[ -]+$", ""));
    }
    String old = row.text(column.index());
    if (EXCUSED.matcher(old).matches()) {
      remark.accept("keeps " + old + " in the gradebook, and would have " + Points.counted(total));
      return false;
    }
    if (!UNGRADED.matcher(old).matches()
        && GradeColumn.number(old).filter(points -> points.compareTo(total) == 0).isEmpty()) {
      remark.accept("had " + old + " in the gradebook, and now has " + Points.text(total));
    }
    return true;
  }

  private Remark unmatched(Sheet.Row row) {
    String who =
        Stream.concat(Stream.of(names.apply(row)), ids.stream().map(row::text))
            .filter(text -> !text.isEmpty())
            .limit(2)
            .collect(Collectors.joining(", "));
    String old = row.text(column.index());
    return new Remark(
        Remark.Kind.NO_SUBMISSION,
        "",
        "row %s of the gradebook (%s) matches no submission, and %s"
            .formatted(row.number(), who, old.isEmpty() ? "stays blank" : "keeps " + old));
  }

  /**
   * Returns how the gradebook's own numbers are written or, without any, what its separator says.
   */
  private static boolean hasDecimalComma(List<Sheet.Row> all, char separator) {
    Map<Boolean, Long> commas =
        all.stream()
            .flatMap(row -> row.cells().stream().map(Sheet.Cell::text))
            .filter(DECIMAL.asMatchPredicate())
            .collect(Collectors.partitioningBy(cell -> cell.contains(","), Collectors.counting()));
    long more = commas.getOrDefault(true, 0L) - commas.getOrDefault(false, 0L);
    return more > 0 || (more == 0 && separator == ';');
  }
}
