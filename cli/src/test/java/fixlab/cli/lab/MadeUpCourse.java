package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A class of 200 with made-up names, as each course system would give its work and its gradebook.
 */
final class MadeUpCourse {
  static final String STRAY = "README first.txt";
  static final int SIZE = 200;

  private static final List<String> FIRST =
      List.of(
          "Zo\u00eb",
          "Jos\u00e9",
          "Anne-Marie",
          "Test_2",
          "R2",
          "Mary Ann",
          "\u00c5sa",
          "Li",
          "J\u00fcrgen",
          "Kim",
          "Bo",
          "Lee",
          "Ida",
          "Max",
          "Eve");
  private static final List<String> LAST =
      List.of(
          "Sample",
          "N\u00fa\u00f1ez",
          "O'Mock",
          "Dummy-Fake",
          "van der Proef",
          "M\u00fcster",
          "Lee",
          "Kim",
          "Nobody 3rd",
          "Doe",
          "Roe",
          "Poe",
          "Stub",
          "Example");

  /** How a student hands in, and the points that it earns in {@link SmallLabs#HALF}. */
  enum Work {
    RIGHT("6"),
    SLOW("5.5"),
    UNSIGNED("2"),
    ZIPPED("6"),
    NOTEBOOK("6"),
    UNBUILDABLE("0"),
    WITH_HEADER("6");

    final String points;

    Work(String points) {
      this.points = points;
    }

    Map<String, byte[]> files() throws IOException {
      byte[] right = SmallLabs.HALF_RIGHT.getBytes(UTF_8);
      return switch (this) {
        case RIGHT -> Map.of("half.S", right, "2026_03_notes.pdf", new byte[] {0, 1});
        case SLOW -> source(SmallLabs.HALF_RIGHT.replace("ret", "nop\n ret"));
        case UNSIGNED -> source(SmallLabs.HALF_UNSIGNED);
        case ZIPPED -> Map.of("lab 1 - final.zip", MadeUpClass.zip(Map.of("lab/half.S", right)));
        case NOTEBOOK ->
            Map.of(
                "lab.ipynb",
                MadeUpClass.notebook("%%avr asm\n" + SmallLabs.HALF_RIGHT).getBytes(UTF_8));
        case UNBUILDABLE -> source("half: asr r99");
        case WITH_HEADER ->
            Map.of("half.S", "#include \"body.h\"\n".getBytes(UTF_8), "body.h", right);
      };
    }

    private static Map<String, byte[]> source(String code) {
      return Map.of("half.S", code.getBytes(UTF_8));
    }
  }

  /** Students 10 and 11 have one name, 199 has left the course, and 200 to 202 hand in nothing. */
  record Member(int number) {
    String first() {
      return FIRST.get(named() % FIRST.size());
    }

    String last() {
      return LAST.get(named() % LAST.size());
    }

    String name() {
      return first() + " " + last();
    }

    String id() {
      return String.valueOf(4000 + 7 * number);
    }

    String user() {
      return "stu_" + number;
    }

    String sid() {
      return "00" + (910_000 + number);
    }

    Work work() {
      return Work.values()[number % Work.values().length];
    }

    boolean isLate() {
      return number % 11 == 3;
    }

    boolean triedBefore() {
      return number % 9 == 4;
    }

    boolean isNamesake() {
      return named() == 10;
    }

    private int named() {
      return number == 11 ? 10 : number;
    }
  }

  private MadeUpCourse() {}

  static List<Member> members() {
    return IntStream.range(0, SIZE).mapToObj(Member::new).toList();
  }

  /** Returns the files of a layout, by their paths. */
  static Map<String, byte[]> download(String layout) throws IOException {
    Map<String, byte[]> files = new TreeMap<>(Map.of(STRAY, new byte[] {'?'}));
    StringBuilder metadata = new StringBuilder("---\n");
    int fileId = 88_000;
    for (Member member : members()) {
      for (boolean isLast : member.triedBefore() ? List.of(false, true) : List.of(true)) {
        Work work =
            isLast ? member.work() : member.work() == Work.RIGHT ? Work.UNSIGNED : Work.SLOW;
        // Two of Canvas's downloads in one folder show attempts only by the names of their files.
        boolean isTold = !layout.equals("Canvas") || member.work().files().containsKey("half.S");
        if (!isLast && (layout.startsWith("Moodle") || layout.equals("Gradescope") || !isTold)) {
          continue;
        }
        // As text, the earlier time sorts after the later.
        LocalDateTime time =
            isLast
                ? LocalDateTime.of(
                    2026, 3, member.isLate() ? 11 : 10, member.number() % 2 * 12, 5, 9)
                : LocalDateTime.of(2026, 3, 9, 21, 40, 0);
        for (var file : new TreeMap<>(work.files()).entrySet()) {
          String start = start(layout, member, time, isLast && member.isLate(), fileId++);
          boolean isAgain = layout.equals("Canvas") && isLast && member.triedBefore();
          files.put(
              start + (isAgain ? file.getKey().replace(".", "-1.") : file.getKey()),
              file.getValue());
          if (layout.equals("Blackboard")) {
            files.put(
                start.replaceFirst("_$", ".txt"),
                "Name: %s (%s)\r\nAssignment: Lab_1\r\n"
                    .formatted(member.name(), member.user())
                    .getBytes(UTF_8));
          }
        }
        metadata.append(metadata(member, time));
      }
    }
    if (layout.equals("Gradescope")) {
      files.put(
          "assignment_123_export/submission_metadata.yml", metadata.toString().getBytes(UTF_8));
    }
    return files;
  }

  private static String start(
      String layout, Member member, LocalDateTime time, boolean isLate, int fileId) {
    String moodle = member.name() + "_" + member.id() + "_assignsubmission_file";
    String brightspace =
        "%s-25573 - %s - %s"
            .formatted(member.id(), member.name(), written(time, "MMM d, yyyy hmm a"));
    return switch (layout) {
      case "Canvas" ->
          (member.last() + member.first()).toLowerCase(Locale.ROOT).replaceAll("(?U)\\W", "")
              + (isLate ? "_LATE_" : "_")
              + member.id()
              + "_"
              + fileId
              + "_";
      case "Moodle" -> moodle + "/";
      case "Moodle, older" -> moodle + "_/";
      case "Moodle, flat" -> moodle + "_";
      case "Blackboard" ->
          "Lab_1_" + member.user() + "_attempt_" + written(time, "yyyy-MM-dd-HH-mm-ss") + "_";
      case "Brightspace" -> brightspace + "/";
      case "Brightspace, flat" -> brightspace + " - ";
      default -> "assignment_123_export/submission_" + member.id() + "/";
    };
  }

  private static String metadata(Member member, LocalDateTime time) {
    return """
        submission_%s:
          :submitters:
          - :name: %s
            :sid: '%s'
            :email: %s@example.edu
          :created_at: %s.365935000 Z
          :score: 0.0
          :results:
            tests:
            - name: ':name: no one'
          :history: %s
        """
        .formatted(
            member.id(),
            member.name(),
            member.sid(),
            member.user(),
            written(time, "yyyy-MM-dd HH:mm:ss"),
            member.triedBefore() ? "\n  - :created_at: 2026-03-09 21:40:00.000000000 Z" : "[]");
  }

  /** Returns a system's gradebook, with what a function puts in the lab's column. */
  static byte[] gradebook(String system, Function<Member, String> grade) {
    String header =
        switch (system) {
          case "Canvas" ->
              "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (122),Lab 1 (123),Current Score\n"
                  + "    Points Possible,,,,,10.00,6.00,(read only)\n";
          case "Moodle" ->
              "\ufeffIdentifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Last modified (grade)\"\n";
          case "Blackboard" ->
              "\ufeff\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Total [Total Pts: up to 6 Score] |337480\"\t\"Lab 1 [Total Pts: 6 Score] |337483\"\r\n";
          default ->
              "OrgDefinedId,Username,Last Name,First Name,Lab 1 Points Grade <Numeric MaxPoints:6>,End-of-Line Indicator\r\n";
        };
    String rows =
        IntStream.rangeClosed(0, SIZE + 2)
            .map(i -> SIZE + 2 - i)
            .filter(number -> number != SIZE - 1)
            .mapToObj(Member::new)
            .map(member -> row(system, member, member.number() < SIZE ? grade.apply(member) : ""))
            .collect(Collectors.joining());
    return (header + rows)
        .getBytes(system.equals("Blackboard") ? StandardCharsets.UTF_16LE : UTF_8);
  }

  private static String row(String system, Member member, String grade) {
    String form =
        switch (system) {
          case "Canvas" -> "\"%2$s, %1$s\",%3$s,%5$s,%4$s,A,7.50,%6$s,75.00\n";
          case "Moodle" ->
              "\"Participant %3$s\",\"%1$s %2$s\",\"Submitted for grading\",%6$s,6.00,-\n";
          case "Blackboard" -> "\"%2$s\"\t\"%1$s\"\t\"%4$s\"\t\"\"\t\"%6$s\"\r\n";
          default -> "#%5$s,#%4$s,%2$s,%1$s,%6$s,#\r\n";
        };
    return form.formatted(
        member.first(), member.last(), member.id(), member.user(), member.sid(), grade);
  }

  private static String written(LocalDateTime time, String form) {
    return DateTimeFormatter.ofPattern(form, Locale.US).format(time);
  }
}
