package fixlab.labs.internal.output;

import static fixlab.labs.internal.output.HtmlPage.tag;

import fixlab.avrsim.error.Wording;
import fixlab.engine.table.Markup;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Remark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.download.Student;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The one page that a marker reads before publishing the grades. */
final class MarkerReport {
  private static final int MOST_BARS = 24;
  private static final int MOST_INPUTS = 8;
  private static final int LONGEST_BAR = 300;

  /** Longer lists start folded. */
  private static final int MOST_OPEN = 8;

  private static final String STYLE =
      """
      h3 { margin: 1.25em 0 0; font-size: 1em }
      summary { cursor: pointer; padding: 0.15em 0 }
      td { overflow-wrap: break-word }
      td:first-child, code { white-space: nowrap }
      .spread td { padding-block: 0; border: 0 }
      ul { margin: 0.25em 0 0.75em }
      td summary { padding: 0 }
      .bar { display: inline-block; height: 0.9em; margin-right: 0.5em; background: #4878b8 }
      """;

  private final GradedClass graded;
  private final List<Student> students;
  private final Map<String, String> links = new HashMap<>();
  private final StringBuilder body = new StringBuilder();

  private MarkerReport(GradedClass graded, Map<String, String> pages) {
    this.graded = graded;
    this.students = graded.roster().students();
    students.forEach(
        student ->
            links.put(
                student.id(),
                "<a href=\"%s\">%s</a>"
                    .formatted(pages.get(student.id()), Markup.escape(student.title()))));
  }

  /** Returns the page, given the path of each student's feedback by their id. */
  static String of(GradedClass graded, Map<String, String> pages) {
    MarkerReport report = new MarkerReport(graded, pages);
    report.summary();
    report.spread();
    report.remarks();
    IntStream.range(0, graded.lab().tasks().size()).forEach(report::task);
    return HtmlPage.of(
        graded.lab().title() + ": for the marker", report.body, Provenance.of(graded.lab()), STYLE);
  }

  private void summary() {
    List<BigDecimal> totals = graded.grades().stream().map(Grade::total).sorted().toList();
    List<BigDecimal> middle = totals.subList((totals.size() - 1) / 2, totals.size() / 2 + 1);
    body.append(
        tag(
            "p",
            "%s, from %s. Of %s, the mean is %s and the median %s."
                .formatted(
                    Wording.count(totals.size(), "student"),
                    graded.roster().system().layout(),
                    Points.counted(graded.lab().max()),
                    mean(totals),
                    mean(middle))));
    graded
        .gradebook()
        .ifPresent(
            filled ->
                body.append(
                    tag(
                        "p",
                        "%s has %s of them in %s."
                            .formatted(filled.fileName(), filled.students(), filled.column()))));
  }

  /** A bar for each whole point, or for so many that they fit. */
  private void spread() {
    long most = graded.lab().max().longValue();
    long step = most / MOST_BARS + 1;
    long[] counts = new long[(int) (most / step) + 1];
    graded.grades().forEach(grade -> counts[(int) (grade.total().longValue() / step)]++);
    boolean isExact =
        step == 1
            && graded.grades().stream()
                .allMatch(grade -> grade.total().stripTrailingZeros().scale() <= 0);
    long tallest = LongStream.of(counts).max().orElseThrow();
    List<List<String>> rows = new ArrayList<>();
    for (int i = counts.length - 1; i >= 0; i--) {
      String range =
          i == counts.length - 1
              ? graded.lab().max().compareTo(BigDecimal.valueOf(i * step)) == 0 ? "" : " or more"
              : " to under " + (i + 1) * step;
      rows.add(List.of(i * step + (isExact ? "" : range), bar(counts[i], tallest)));
    }
    body.append(tag("h2", "Points"))
        .append("<div class=\"spread\">")
        .append(HtmlPage.table(List.of("points", "students"), rows.stream()))
        .append("</div>\n");
  }

  private void remarks() {
    Map<Remark.Kind, List<Remark>> kinds =
        graded.remarks().stream()
            .collect(Collectors.groupingBy(Remark::kind, TreeMap::new, Collectors.toList()));
    body.append(tag("h2", "To look at")).append(kinds.isEmpty() ? tag("p", "Nothing.") : "");
    kinds.forEach(
        (kind, remarks) ->
            body.append(
                folded(
                    "<b>%s</b>: %s".formatted(Markup.escape(kind.heading()), remarks.size()),
                    remarks.size() <= MOST_OPEN,
                    remarks.stream()
                        .map(
                            remark ->
                                "<li>"
                                    + remark.opening(links.getOrDefault(remark.student(), ""))
                                    + Markup.escape(remark.text())
                                    + "</li>\n")
                        .collect(Collectors.joining("", "<ul>\n", "</ul>")))));
  }

  private void task(int index) {
    List<TaskGrade> all = graded.onTask(index);
    body.append(tag("h2", graded.lab().tasks().get(index).id()))
        .append(tag("p", GradeText.counts(all) + "."));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < all.get(0).marks().size(); i++) {
      int mark = i;
      long passed = all.stream().filter(task -> task.marks().get(mark).passed()).count();
      rows.add(List.of(Markup.escape(all.get(0).marks().get(i).name()), bar(passed, all.size())));
    }
    body.append(HtmlPage.table(List.of("check", "students with all its points"), rows.stream()));
    List<Integer> sampled = where(all, task -> task.isRight() && task.isSampled());
    if (!sampled.isEmpty()) {
      body.append(tag("h3", "Right on a sample, and not proven")).append(names(sampled));
    }
    failingInputs(all);
    sameCode(all);
  }

  private void failingInputs(List<TaskGrade> all) {
    List<Map.Entry<String, List<Integer>>> commonest =
        groups(
            all,
            task ->
                task.isStarter()
                    ? Stream.empty()
                    : task.marks().stream()
                        .flatMap(mark -> mark.failingInput().stream())
                        .distinct());
    table(
        "The commonest failing inputs",
        "Each check stops at its first failing input. Untouched starters are left out.",
        "input",
        commonest.stream()
            .limit(MOST_INPUTS)
            .map(each -> List.of(tag("code", each.getKey()), names(each.getValue())))
            .toList());
  }

  /** Partners who hand in together are no group. */
  private void sameCode(List<TaskGrade> all) {
    List<List<Integer>> groups =
        groups(
                all,
                task ->
                    Stream.of(task.program()).filter(hash -> !hash.isEmpty() && !task.isStarter()))
            .stream()
            .map(Map.Entry::getValue)
            .filter(
                group -> group.stream().map(i -> students.get(i).entries()).distinct().count() > 1)
            .toList();
    table(
        "Identical machine code",
        "Short right answers are often alike by themselves. Long or wrong ones are less so.",
        "answer",
        groups.stream()
            .map(group -> List.of(describe(all.get(group.get(0))), names(group)))
            .toList());
  }

  /** Adds a table of what groups of students share, unless there are none. */
  private void table(String heading, String hint, String shared, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      body.append(tag("h3", heading))
          .append(tag("p", hint))
          .append(HtmlPage.table(List.of(shared, "students"), rows.stream()));
    }
  }

  private static String describe(TaskGrade task) {
    return (task.isRight()
            ? "right, " + Wording.count(task.cycles().orElseThrow(), "cycle")
            : "wrong")
        + ", "
        + Wording.count(task.flashBytes().orElseThrow(), "byte");
  }

  /** Returns the students, by their places, who share each key; the most come first. */
  private static List<Map.Entry<String, List<Integer>>> groups(
      List<TaskGrade> all, Function<TaskGrade, Stream<String>> keys) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (String key : keys.apply(all.get(i)).toList()) {
        groups.computeIfAbsent(key, any -> new ArrayList<>()).add(i);
      }
    }
    return groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .toList();
  }

  private static List<Integer> where(List<TaskGrade> all, Predicate<TaskGrade> test) {
    return IntStream.range(0, all.size()).filter(i -> test.test(all.get(i))).boxed().toList();
  }

  private String names(List<Integer> places) {
    String names =
        places.stream().map(i -> links.get(students.get(i).id())).collect(Collectors.joining(", "));
    return places.size() <= MOST_OPEN
        ? places.size() + ": " + names
        : folded(String.valueOf(places.size()), false, names);
  }

  private static String folded(String summary, boolean isOpen, String content) {
    return "<details%s><summary>%s</summary>%s</details>\n"
        .formatted(isOpen ? " open" : "", summary, content);
  }

  private static String bar(long count, long most) {
    return count == 0
        ? "0"
        : "<span class=\"bar\" style=\"width: %spx\"></span>%s"
            .formatted(1 + LONGEST_BAR * count / most, count);
  }

  private static String mean(List<BigDecimal> totals) {
    return Points.text(
        Points.sum(totals, total -> total)
            .divide(BigDecimal.valueOf(totals.size()), 2, RoundingMode.HALF_UP));
  }
}
