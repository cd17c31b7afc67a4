package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.script.GroovySession;
import fixlab.testkit.Command;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The command and the DSL, run inside the test's JVM. */
public final class Fixlab {
  private static final Pattern CELL = Pattern.compile("(\"[^\"]*\"|[^,]*),");

  private Fixlab() {}

  public static Command.Result run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Command.Result(status, out.toString(), err.toString());
  }

  /** Returns the rows of {@code fixlab eval --csv}; the other words are separated by spaces. */
  public static List<Map<String, String>> eval(String expression, String words) {
    Command.Result result = tryEval(expression, words + " --csv");
    assertThat(result.status()).as(expression + "\n" + result.err()).isZero();
    return rows(result.out());
  }

  public static Command.Result tryEval(String expression, String words) {
    Stream<String> rest = Arrays.stream(words.split(" ")).filter(word -> !word.isEmpty());
    return run(Stream.concat(Stream.of("eval", expression), rest).toArray());
  }

  public static List<String> column(String name, String expression, String words) {
    return eval(expression, words).stream().map(row -> row.get(name)).toList();
  }

  public static List<Map<String, String>> rows(String csv) {
    List<String[]> lines =
        csv.lines()
            .map(
                line ->
                    CELL.matcher(line + ",")
                        .results()
                        .map(cell -> cell.group(1).replace("\"", ""))
                        .toArray(String[]::new))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < cells.length; i++) {
        row.put(lines.get(0)[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  /** Returns the command that runs a main class in a new JVM. */
  public static Command jvm(Class<?> main, Object... words) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Object[] start = {java, "-cp", System.getProperty("java.class.path"), main.getName()};
    return Command.of(Stream.of(start, words).flatMap(Arrays::stream).toArray());
  }

  public static Object groovy(String code) {
    return new GroovySession(System.out::println).run(code);
  }
}
