package fixlab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.compiler.code.NumberType;
import fixlab.engine.Engine;
import fixlab.engine.input.Grid;
import fixlab.engine.input.SampledValues;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.engine.table.Verdict;
import fixlab.fixcore.word.FormatNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compiles everyday expressions with fixlab, and as C with avr-gcc -O2, and compares their cycles.
 */
final class Expressions {
  private Expressions() {}

  /** The most cycles and the flash of fixlab's code and of avr-gcc's. */
  record Contest(
      String expression, String formats, int cycles, int gccCycles, int flash, int gccFlash) {}

  static void print(PrintStream out) throws IOException {
    out.println(
        "| expression | formats | cycles | avr-gcc | flash | avr-gcc |\n|---|---|--:|--:|--:|--:|");
    for (Contest row : run()) {
      out.printf(
          "| `%s` | %s | %s | %s | %s | %s |%n",
          row.expression(),
          row.formats(),
          row.cycles(),
          row.gccCycles(),
          row.flash(),
          row.gccFlash());
    }
  }

  static List<Contest> run() throws IOException {
    List<Contest> contests = new ArrayList<>();
    Path source = Files.createTempFile("expression", ".c");
    try {
      for (List<String> cells : cells("expressions.txt", 4)) {
        contests.add(
            contest(
                cells.get(0),
                List.of(cells.get(1).split(" ")),
                cells.get(2),
                cells.get(3),
                source));
      }
    } finally {
      Files.delete(source);
    }
    return contests;
  }

  /** Returns the rows of a resource, below its heading, with so many cells between semicolons. */
  static List<List<String>> cells(String resource, int count) throws IOException {
    try (InputStream in = Objects.requireNonNull(Expressions.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> List.of(line.split(" *; *", count)))
          .toList();
    }
  }

  /** Both run on the same rows, on which both must give Java's bits. */
  private static Contest contest(
      String expression, List<String> inputs, String result, String c, Path source)
      throws IOException {
    List<String> formats =
        inputs.stream().map(input -> input.substring(input.indexOf('@') + 1)).toList();
    String parameters =
        IntStream.range(0, inputs.size())
            .mapToObj(i -> type(formats.get(i)) + " " + inputs.get(i).charAt(0))
            .collect(Collectors.joining(", "));
    Files.writeString(
        source,
        "#include <stdint.h>\n%s f(%s) { return %s; }\n".formatted(type(result), parameters, c));
    List<String> words =
        inputs.stream()
            .map(input -> input.contains("=") ? input : input.replace("@", "=all@"))
            .toList();
    Options options =
        Options.NONE
            .with(OptionTable.RESULT, FormatNames.parse(result))
            .with(OptionTable.LEVEL, "2");
    Formula formula = new ExpressionText(expression);
    List<Job> jobs =
        Stream.of(formula, RoutineSource.inFiles(List.of(source), "f", RoutineOptions.of(options)))
            .map(
                code ->
                    Engine.prepareProof(
                        new Request(
                            code,
                            Optional.of(formula),
                            Bindings.parse(words, Workspace.SHELL),
                            options)))
            .toList();
    return new Contest(
        expression,
        Stream.concat(formats.stream(), Stream.of(result))
            .distinct()
            .collect(Collectors.joining(", ")),
        mostCycles(jobs.get(0)),
        mostCycles(jobs.get(1)),
        jobs.get(0).code().flashBytes(),
        jobs.get(1).code().flashBytes());
  }

  private static int mostCycles(Job whole) {
    Grid grid =
        whole.grid().isSample() || whole.grid().rows() <= SampledValues.ROWS
            ? whole.grid()
            : Grid.sample(whole.grid().inputs(), 0);
    Verifier verifier =
        Sweep.onAllCores(Progress.NONE)
            .verify(new Job(grid, whole.meaning(), whole.code()), OptionalDouble.empty());
    Verdict.of(verifier).require();
    return verifier.cycles().most();
  }

  private static String type(String format) {
    return NumberType.of(FormatNames.parse(format)).inC();
  }
}
