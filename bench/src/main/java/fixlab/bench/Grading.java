package fixlab.bench;

import fixlab.cli.Main;
import fixlab.labs.assignment.Task;
import fixlab.testkit.MadeUpClass;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Times {@code fixlab grade} on made-up classes beside {@code fixlab verify}, and checks every
 * grade that it gives.
 */
final class Grading {
  private static final String SOME = "-1..2.99609375";
  private static final String ALL_PAIRS = "check name: 'all pairs', points: 6";

  /**
   * 1/64 of the pairs and of the budget, with the a of the one pair that some students get wrong.
   */
  private static final String SOME_PAIRS =
      "check 'a=" + SOME + "', points: 6; budget " + Task.DEFAULT_BUDGET / 64;

  private Grading() {}

  /** Takes the sizes of the classes; with {@code full} among them, the lab is as it ships. */
  static void run(List<String> words) throws IOException {
    boolean isFull = words.contains("full");
    List<Integer> sizes =
        words.stream().filter(word -> !word.equals("full")).map(Integer::valueOf).toList();
    Path folder =
        Files.createTempDirectory(
            Files.createDirectories(Tools.checkout().resolve("bench/target")), "grading");
    String shipped =
        Files.readString(Tools.checkout().resolve("notebooks/labs/multiply/lab.groovy"));
    if (!shipped.contains(ALL_PAIRS)) {
      throw new IllegalStateException("the multiply lab has changed");
    }
    Path small =
        Files.writeString(folder.resolve("small.groovy"), shipped.replace(ALL_PAIRS, SOME_PAIRS));
    Path lab = isFull ? Files.writeString(folder.resolve("full.groovy"), shipped) : small;
    grade(small, folder.resolve("warm-up"), MadeUpClass.Kind.values().length);
    String pairs = isFull ? "a=all" : "a=" + SOME;
    Path right = Files.writeString(folder.resolve("mul88.S"), MadeUpClass.RIGHT);
    LongSupplier verify =
        () -> fixlab("verify", right, "--entry", "mul88", "--against", "a*b", pairs);
    System.out.println(
        "| students | processor seconds | for each | for each proof | fixlab verify | again, with one more |");
    System.out.println("|--:|--:|--:|--:|--:|--:|");
    for (int size : sizes.isEmpty() ? List.of(20, 50, 100) : sizes) {
      Path own = folder.resolve("class" + size);
      double before = seconds(verify);
      double first = seconds(() -> grade(lab, own, size));
      double peer = (before + seconds(verify)) / 2;
      double again = seconds(() -> grade(lab, own, size + 1));
      long proofs =
          Files.readAllLines(own.resolve("out/leaderboard.csv")).stream()
              .filter(row -> row.endsWith(",proven") && !row.contains(MadeUpClass.id(size)))
              .count();
      System.out.printf(
          Locale.ROOT,
          "| %d | %.0f | %.2f | %.2f | %.2f | %.1f |%n",
          size,
          first,
          first / size,
          first / proofs,
          peer,
          again);
    }
  }

  private static double seconds(LongSupplier work) {
    return Contender.inThisProcess(work).run(1).seconds();
  }

  private static long fixlab(Object... words) {
    StringWriter said = new StringWriter();
    String[] line = Stream.of(words).map(String::valueOf).toArray(String[]::new);
    if (Main.run(line, new PrintWriter(said), new PrintWriter(said)) != 0) {
      throw new IllegalStateException(said.toString());
    }
    return 1;
  }

  private static long grade(Path lab, Path folder, int size) {
    try {
      SortedMap<String, MadeUpClass.Kind> students = MadeUpClass.write(folder.resolve("in"), size);
      fixlab("grade", lab, folder.resolve("in"), "-o", folder.resolve("out"));
      String csv = Files.readString(folder.resolve("out/grades.csv"));
      students.forEach(
          (id, kind) -> {
            if (!csv.contains("\n" + id + "," + kind.points() + ",")) {
              throw new IllegalStateException(
                  id + ", " + kind + ", has the wrong grade in " + folder);
            }
          });
      return size;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
