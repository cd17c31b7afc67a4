package fixlab.labs.internal.gradebook;

import fixlab.labs.internal.download.CourseSystem;
import fixlab.labs.internal.download.Roster;
import fixlab.labs.internal.download.Student;
import fixlab.labs.internal.submission.SafeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds each student's rows in a gradebook. The ids of one system's download and gradebook are the
 * same. Others may be equal by chance, so a column of them counts only if it knows most of the
 * class. A name is the last resort: it must be unique on both sides, and no id may speak against
 * it.
 */
final class StudentMatcher {
  static final String UNKNOWN = "is not in the gradebook";

  private final List<Student> students;
  private final List<Sheet.Row> rows;
  private final Function<Sheet.Row, String> names;
  private final List<Link> links = new ArrayList<>();
  private final Map<String, List<Sheet.Row>> rowsByName;
  private final UnaryOperator<String> order;
  private final Function<Student, String> nameKey;
  private final Map<String, Long> namesakes;
  private final boolean isOwn;
  private final boolean isByGroup;

  /** A student's rows, with the reason if there are none, or a doubt. */
  record Match(List<Sheet.Row> rows, String problem) {
    static Match none(String problem) {
      return new Match(List.of(), problem);
    }
  }

  /** Something that students have, and that a column has too. */
  private record Link(
      Function<Student, String> ofStudent,
      Function<Sheet.Row, String> ofRow,
      Map<String, List<Sheet.Row>> index) {
    Link(
        Function<Student, String> ofStudent,
        Function<Sheet.Row, String> ofRow,
        List<Sheet.Row> rows) {
      this(ofStudent, ofRow, by(ofRow, rows));
    }

    List<Sheet.Row> rows(Student student) {
      return index.getOrDefault(ofStudent.apply(student), List.of());
    }

    boolean tellsApart(Student student, Sheet.Row row) {
      return !ofStudent.apply(student).isEmpty() && !ofRow.apply(row).isEmpty();
    }
  }

  StudentMatcher(Roster roster, Headings headings, CourseSystem system, List<Sheet.Row> rows) {
    this.students = roster.students();
    this.rows = rows;
    this.names = headings.names();
    this.order = order();
    this.rowsByName = by(row -> order.apply(key(names.apply(row))), rows);
    this.nameKey = student -> order.apply(name(student));
    this.namesakes =
        students.stream().collect(Collectors.groupingBy(nameKey, Collectors.counting()));
    int own = headings.ownIds(system);
    this.isOwn = system == roster.system() && own >= 0;
    Optional<Link> groups =
        isOwn && system == CourseSystem.MOODLE ? groups(headings, own) : Optional.empty();
    this.isByGroup = groups.isPresent();
    if (isOwn) {
      links.add(groups.orElse(ownIds(system, own)));
      return;
    }
    int kinds = students.stream().mapToInt(each -> each.person().ids().size()).max().orElse(0);
    for (int kind = 0; kind < kinds; kind++) {
      for (int column : headings.ids(system)) {
        Optional.of(link(kind, column)).filter(this::knowsMost).ifPresent(links::add);
      }
    }
  }

  /** Returns the match of each student, in their order. No row is given to two. */
  List<Match> matches() {
    List<Match> all = students.stream().map(this::match).toList();
    Map<Integer, Long> claims =
        all.stream()
            .flatMap(match -> match.rows().stream())
            .collect(Collectors.groupingBy(Sheet.Row::number, Collectors.counting()));
    return all.stream()
        .map(
            match ->
                match.rows().stream().anyMatch(row -> claims.getOrDefault(row.number(), 0L) > 1)
                    ? Match.none(
                        "shares row "
                            + match.rows().get(0).number()
                            + " of the gradebook with another")
                    : match)
        .toList();
  }

  private Match match(Student student) {
    Set<List<Sheet.Row>> byId =
        links.stream()
            .map(link -> link.rows(student))
            .filter(found -> !found.isEmpty())
            .collect(Collectors.toSet());
    String name = nameKey.apply(student);
    List<Sheet.Row> named = rowsByName.getOrDefault(name, List.of());
    if (!byId.isEmpty()) {
      return byId.size() == 1
          ? checked(student, byId.iterator().next(), named)
          : Match.none("has ids of different rows of the gradebook");
    }
    if (named.stream()
        .allMatch(row -> links.stream().anyMatch(link -> link.tellsApart(student, row)))) {
      return Match.none(UNKNOWN);
    }
    return named.size() > 1 || namesakes.getOrDefault(name, 0L) > 1
        ? Match.none("has the name of another student, and no id that the gradebook has")
        : new Match(named, "");
  }

  /** Students mistype an id that they enter themselves, so the name is held against it. */
  private Match checked(Student student, List<Sheet.Row> found, List<Sheet.Row> named) {
    if (isByGroup) {
      return new Match(found, "");
    }
    if (found.stream().map(names).distinct().count() > 1) {
      return Match.none("has the id of several students of the gradebook");
    }
    Sheet.Row row = found.get(0);
    String other = "has the id of %s, in row %s".formatted(names.apply(row), row.number());
    if (!isOwn && !named.isEmpty() && !mayBe(student, row)) {
      return Match.none(other + ", but the name in row " + named.get(0).number());
    }
    return new Match(found, sharesAWord(student, row) ? "" : other + ", and is entered there");
  }

  /** Canvas runs the words of a name together. */
  private boolean sharesAWord(Student student, Sheet.Row row) {
    String own = squashed(student.person().name());
    return own.isEmpty() || Stream.of(key(names.apply(row)).split(" ")).anyMatch(own::contains);
  }

  private Link link(int kind, int column) {
    return new Link(student -> id(student, kind), row -> id(row.text(column)), rows);
  }

  /** Moodle writes "Participant 5512". The user names 0123 and 123 are two. */
  private Link ownIds(CourseSystem system, int column) {
    String around = system == CourseSystem.MOODLE ? "^\\D+" : "(?<=^\\d{1,18})\\.0$";
    return new Link(
        student -> student.systemId().toLowerCase(Locale.ROOT),
        row -> row.text(column).replaceFirst(around, "").toLowerCase(Locale.ROOT),
        rows);
  }

  /**
   * For groups, Moodle's download has the groups' ids, which may equal participants'. It shows in
   * that some column has its names, and the participants of those ids have no more of them.
   */
  private Optional<Link> groups(Headings headings, int column) {
    Link participants = ownIds(CourseSystem.MOODLE, column);
    boolean hasNames = !names.apply(rows.get(0)).isEmpty();
    long alike =
        hasNames
            ? count(
                student ->
                    participants.rows(student).stream().anyMatch(row -> sharesAWord(student, row)))
            : 0;
    return IntStream.range(0, headings.all().size())
        .filter(each -> each != column && !headings.isAboutThePerson(each))
        // In a language that is not known here, the names come right after the ids.
        .filter(each -> each != column + 1 || hasNames)
        .mapToObj(
            each ->
                new Link(
                    student -> squashed(student.person().name()),
                    row -> squashed(row.text(each)),
                    rows))
        .filter(link -> count(student -> !link.rows(student).isEmpty()) >= Math.max(1, alike))
        .findFirst();
  }

  private long count(Predicate<Student> test) {
    return students.stream().filter(test).count();
  }

  private boolean knowsMost(Link link) {
    return 2 * count(student -> link.rows(student).stream().anyMatch(row -> mayBe(student, row)))
        > count(student -> !link.ofStudent().apply(student).isEmpty());
  }

  private boolean mayBe(Student student, Sheet.Row row) {
    String name = order.apply(key(names.apply(row)));
    return name.isEmpty()
        || student.person().name().isEmpty()
        || name.equals(nameKey.apply(student));
  }

  /** The order of a name's words counts, unless the download's is not the gradebook's. */
  private UnaryOperator<String> order() {
    ToLongFunction<UnaryOperator<String>> found =
        words -> {
          Set<String> known = by(row -> words.apply(key(names.apply(row))), rows).keySet();
          return count(each -> known.contains(words.apply(name(each))));
        };
    return 2 * found.applyAsLong(name -> name) >= found.applyAsLong(StudentMatcher::sorted)
        ? name -> name
        : StudentMatcher::sorted;
  }

  private static String name(Student student) {
    return key(student.person().name().isEmpty() ? student.id() : student.person().name());
  }

  private static String squashed(String name) {
    return key(name).replace(" ", "");
  }

  private static String sorted(String key) {
    return Stream.of(key.split(" ")).sorted().collect(Collectors.joining(" "));
  }

  /** Returns a name with the first name first, and without what a file's name may lose. */
  private static String key(String name) {
    return SafeText.withoutAccents(name.replaceFirst("^([^,]*),([^,]*)$", "$2 $1"))
        .toLowerCase(Locale.ROOT)
        .replaceAll("['.\u2019]", "")
        .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", " ")
        .strip();
  }

  private static String id(Student student, int kind) {
    List<String> ids = student.person().ids();
    return kind < ids.size() ? id(ids.get(kind)) : "";
  }

  /** Brightspace marks its ids with a #, a spreadsheet drops leading zeros, and pandas adds .0. */
  private static String id(String written) {
    return written
        .replaceFirst("^#", "")
        .replaceFirst("^0*(\\d+)(?:\\.0+)?$", "$1")
        .toLowerCase(Locale.ROOT);
  }

  private static Map<String, List<Sheet.Row>> by(
      Function<Sheet.Row, String> key, List<Sheet.Row> rows) {
    Map<String, List<Sheet.Row>> index =
        new HashMap<>(rows.stream().collect(Collectors.groupingBy(key)));
    index.remove("");
    return index;
  }
}
