package fixlab.labs.internal.gradebook;

import fixlab.labs.assignment.Lab;
import fixlab.labs.internal.download.CourseSystem;
import fixlab.labs.internal.submission.SafeText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A column that takes grades.
 *
 * @param title its heading without what the system adds
 * @param max its most points, if the gradebook tells them
 */
record GradeColumn(int index, String heading, String title, Optional<BigDecimal> max) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(?:[.,]\\d{1,9})?");
  private static final String MOODLE_GRADE =
      "grade|bewertung|note|calificaci.n|cijfer|nota|valutazione";

  /** Returns the column that is named, or else the only one that can be meant for a lab. */
  static GradeColumn choose(
      Sheet sheet, List<Sheet.Row> rows, CourseSystem system, Optional<String> named, Lab lab) {
    List<GradeColumn> all =
        IntStream.range(0, sheet.headings().size())
            .mapToObj(index -> at(index, sheet.headings(), rows, system))
            .flatMap(Optional::stream)
            .toList();
    List<GradeColumn> meant =
        named.isEmpty() && all.size() == 1 ? all : called(named.orElse(lab.title()), all);
    if (all.isEmpty() && named.isPresent()) {
      Headings headings = new Headings(sheet.headings());
      all =
          IntStream.range(0, headings.all().size())
              .filter(index -> !headings.isAboutThePerson(index))
              .mapToObj(index -> plain(index, headings.all().get(index)))
              .toList();
      meant = called(named.get(), all);
    }
    if (meant.size() != 1) {
      throw sheet.error(refusal(named, meant.isEmpty() ? all : meant, meant.isEmpty()));
    }
    if (meant.get(0).heading().matches("(?i).*\\[.*\\d (percentage|letter)].*")) {
      throw sheet.error(
          "does not take points in %s; set that column to show the score, and export it again"
              .formatted(meant.get(0).title()));
    }
    return meant.get(0);
  }

  /** Returns a cell's number, with a decimal point or comma. */
  static Optional<BigDecimal> number(String cell) {
    return Optional.of(cell)
        .filter(NUMBER.asMatchPredicate())
        .map(digits -> new BigDecimal(digits.replace(',', '.')));
  }

  private static String refusal(Optional<String> named, List<GradeColumn> choices, boolean isNone) {
    String list =
        choices.stream().map(each -> "\n  " + each.heading()).collect(Collectors.joining());
    if (choices.isEmpty()) {
      return "has no column of grades that fixlab knows; add the lab to the gradebook and export it again, or name one with --column";
    }
    return named.isPresent() && isNone
        ? "has no column of grades called " + named.get() + "; it has:" + list
        : "has several columns that could be meant; name one with --column:" + list;
  }

  private static List<GradeColumn> called(String name, List<GradeColumn> all) {
    String wanted = SafeText.name(name).replaceAll("[\\s\\h]+", " ").strip();
    List<GradeColumn> exact =
        all.stream().filter(each -> each.heading().equalsIgnoreCase(wanted)).toList();
    return exact.isEmpty()
        ? all.stream().filter(each -> each.title().equalsIgnoreCase(wanted)).toList()
        : exact;
  }

  private static Optional<GradeColumn> at(
      int index, List<String> headings, List<Sheet.Row> rows, CourseSystem system) {
    String heading = headings.get(index);
    Matcher parts =
        Pattern.compile(
                switch (system) {
                  case CANVAS -> "(.+) \\(\\d+\\)()";
                  // A total is "up to" so many points.
                  case BLACKBOARD ->
                      "(?!.*: up to )(.+?)(?: \\[[^\\[:]*: ([\\d.,]*)[^\\[]*])? ?\\|\\d+";
                  case BRIGHTSPACE -> "(.+) points grade(?: <(?:.*?maxpoints:([\\d.,]*))?.*>)?";
                  case MOODLE -> "(" + MOODLE_GRADE + ")()";
                  case GRADESCOPE, NONE -> "(?!)()()";
                },
                Pattern.CASE_INSENSITIVE)
            .matcher(heading);
    if (!parts.matches()) {
      return Optional.empty();
    }
    // Canvas has a row of points possible, and Moodle a column after the grade's.
    int ids = new Headings(headings).ownIds(system);
    List<String> stated =
        switch (system) {
          case CANVAS ->
              rows.stream()
                  .filter(row -> row.text(ids).isEmpty())
                  .map(row -> row.text(index))
                  .toList();
          case MOODLE -> rows.stream().limit(1).map(row -> row.text(index + 1)).toList();
          default -> List.of(Objects.toString(parts.group(2), ""));
        };
    return stated.stream().anyMatch(cell -> cell.startsWith("("))
        ? Optional.empty()
        : Optional.of(
            new GradeColumn(
                index,
                heading,
                parts.group(1),
                stated.stream().flatMap(cell -> number(cell).stream()).findFirst()));
  }

  private static GradeColumn plain(int index, String heading) {
    return new GradeColumn(index, heading, heading, Optional.empty());
  }
}
