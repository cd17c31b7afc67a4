package fixlab.labs.internal.gradebook;

import fixlab.labs.internal.download.CourseSystem;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the headings of a gradebook tell: whose export it is, and where its ids and names are. */
record Headings(List<String> all) {
  private static final String MOODLE_ID = "identif(?:ier|iant|icador|icatie|icativo)";
  private static final String FIRST = "first ?name|given name|vorname|pr.nom|nombre|voornaam";
  private static final String LAST =
      "last ?name|surname|family name|nachname|nom|nom de famille|apellidos?|apellido.s.|achternaam";
  private static final String FULL =
      "student|student name|name|full name|vollst.ndiger name|nom complet|nombre completo|volledige naam";
  private static final String ID =
      MOODLE_ID
          + "|(?:(?:sis user|sis login|student|org ?defined|net|user|integration) ?)?id|id number|sid"
          + "|user ?name|login|e-?mail(?:[ -]add?ress?e?)?";

  /** Returns whether a cell can only be a header's. */
  static boolean isHeading(String cell) {
    return matches(cell, String.join("|", ID, FIRST, LAST, FULL, ".*\\|\\d+"));
  }

  /** Returns whose export it is. A translated one may be known only by the download beside it. */
  CourseSystem system(CourseSystem download) {
    if (has("end-of-line indicator|org ?defined ?id|.* points grade( <.*>)?")) {
      return CourseSystem.BRIGHTSPACE;
    }
    if (has(".*\\|\\d+")) {
      return CourseSystem.BLACKBOARD;
    }
    if (has("id") && has("sis (user|login) id|section|.* \\(\\d+\\)")) {
      return CourseSystem.CANVAS;
    }
    return has(MOODLE_ID) || (download == CourseSystem.MOODLE && find("id") == 0)
        ? CourseSystem.MOODLE
        : CourseSystem.NONE;
  }

  /** Returns the column with the ids that the system's own download has, or -1. */
  int ownIds(CourseSystem system) {
    return switch (system) {
      case CANVAS -> find("id");
      case MOODLE -> Math.max(0, find(MOODLE_ID));
      // In every language the last name and the first come before it.
      case BLACKBOARD ->
          has("user ?name") ? find("user ?name") : has(ID) && has("last ?name") ? -1 : 2;
      case BRIGHTSPACE, GRADESCOPE, NONE -> -1;
    };
  }

  /** Returns the columns with ids of any kind. */
  List<Integer> ids(CourseSystem system) {
    int own = ownIds(system);
    return IntStream.range(0, all.size())
        .filter(column -> column == own || matches(all.get(column), ID))
        .boxed()
        .toList();
  }

  boolean isAboutThePerson(int column) {
    return matches(all.get(column), String.join("|", ID, FIRST, LAST, FULL));
  }

  /** Returns how to get the name of a row's student; it is empty if there is none. */
  Function<Sheet.Row, String> names() {
    int first = find(FIRST);
    int last = find(LAST);
    int full = find(FULL);
    return row ->
        first >= 0 && last >= 0 ? (row.text(first) + " " + row.text(last)).strip() : row.text(full);
  }

  /** Returns the first column with such a heading, or -1. */
  int find(String pattern) {
    return IntStream.range(0, all.size())
        .filter(column -> matches(all.get(column), pattern))
        .findFirst()
        .orElse(-1);
  }

  private boolean has(String pattern) {
    return find(pattern) >= 0;
  }

  private static boolean matches(String heading, String pattern) {
    return heading.matches("(?i)" + pattern);
  }
}
