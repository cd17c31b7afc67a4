package fixlab.bench;

import fixlab.avrsim.error.Wording;
import fixlab.compiler.scaled.Cost;
import fixlab.engine.Engine;
import fixlab.engine.input.Grid;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.CodeSource;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.fixcore.word.FormatNames;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets designs and functions beside avr-gcc's code with floats. */
final class FloatPeers {
  private static final int ROWS = 1 << 16;
  private static final Map<String, String> FUNCTIONS = new LinkedHashMap<>();

  static {
    Stream.of("sin", "cos", "tan", "atan", "tanh")
        .forEach(name -> FUNCTIONS.put(name + "(a)", "a=-3..3"));
    Stream.of("asin", "acos").forEach(name -> FUNCTIONS.put(name + "(a)", "a=-1..1"));
    Stream.of("exp", "exp2").forEach(name -> FUNCTIONS.put(name + "(a)", "a=-16..16"));
    Stream.of("log", "log2", "log10").forEach(name -> FUNCTIONS.put(name + "(a)", "a=0..127"));
    Stream.of("atan2", "hypot", "pow")
        .forEach(name -> FUNCTIONS.put(name + "(a, b)", "a=-100..100 b=-100..100"));
  }

  private FloatPeers() {}

  /** Each design is a whole command, in a JVM of its own. */
  static void printDesigns(PrintStream out) throws IOException {
    out.println(
        "| formula | asked | method | cycles | float | flash | float | seconds | MB |\n|---|---|---|--:|--:|--:|--:|--:|--:|");
    Path launcher = Tools.checkout().resolve("fixlab");
    Command.of(launcher, "--version").output();
    for (List<String> cells : Expressions.cells("formulas.txt", 4)) {
      List<String> inputs = List.of(cells.get(1).split(" "));
      List<String> asked = List.of(cells.get(2).split(" "));
      Command.Result run =
          Command.of(
                  Stream.of(
                          List.of(
                              Tools.program("time"),
                              "-f",
                              "%e %M",
                              launcher,
                              "design",
                              cells.get(0)),
                          inputs,
                          asked)
                      .flatMap(List::stream)
                      .toArray())
              .run();
      List<String> first =
          List.of(
              run.out()
                  .lines()
                  .skip(1)
                  .findFirst()
                  .orElseThrow(() -> new IllegalStateException(run.err()))
                  .strip()
                  .split(" {2,}"));
      List<String> used = List.of(run.err().strip().split(" "));
      Cost peer =
          inC(
              cells.get(3),
              inputs,
              Options.NONE.with(OptionTable.RESULT, FormatNames.parse(asked.get(1))));
      out.printf(
          "| `%s` | `%s` | %s | %s | %s | %s | %s | %s | %s |%n",
          cells.get(0),
          cells.get(2),
          first.get(1),
          first.get(2),
          Wording.count(peer.cycles()),
          first.get(3),
          Wording.count(peer.bytes()),
          used.get(0),
          Integer.parseInt(used.get(1)) >> 10);
    }
  }

  static void printFunctions(PrintStream out) throws IOException {
    out.println(
        "| function | 8:8 | flash | 16:16 | flash | float | flash |\n|---|--:|--:|--:|--:|--:|--:|");
    Options wide = Options.NONE.with(OptionTable.FORMAT, FormatNames.parse("16:16"));
    for (Map.Entry<String, String> function : FUNCTIONS.entrySet()) {
      String call = function.getKey();
      String inC = call.replace("exp2(", "pow(2, ").replace("log2(", "1.442695f * log(");

      List<Cost> costs =
          List.of(
              cost(new ExpressionText(call), List.of(), Options.NONE),
              cost(new ExpressionText(call), List.of(), wide),
              inC(
                  "float f(float a%s) {  return %s; }"
                      .formatted(call.endsWith("b)") ? ", float b" : "", inC),
                  List.of(function.getValue().split(" ")),
                  wide));
      out.printf(
          "| `%s` | %s |%n",
          call,
          costs.stream()
              .map(cost -> Wording.count(cost.cycles()) + " | " + Wording.count(cost.bytes()))
              .collect(Collectors.joining(" | ")));
    }
  }

  private static Cost inC(String function, List<String> inputs, Options options)
      throws IOException {
    Path source = Files.createTempFile("peer", ".c");
    try {
      Files.writeString(source, "#include <math.h>\n#include <stdint.h>\n" + function + "\n");
      return cost(
          RoutineSource.inFiles(
              List.of(source), "f", RoutineOptions.of(options.with(OptionTable.LEVEL, "2"))),
          inputs,
          options);
    } finally {
      Files.delete(source);
    }
  }

  /** Returns the most cycles on every input or, of many, on a sample. */
  private static Cost cost(CodeSource code, List<String> inputs, Options options) {
    Job job =
        Engine.prepareProof(
            new Request(code, Optional.empty(), Bindings.parse(inputs, Workspace.SHELL), options));
    Grid grid =
        job.grid().isSample() || job.grid().rows() <= ROWS
            ? job.grid()
            : Grid.sample(job.grid().inputs(), 0, ROWS);
    return new Cost(
        Sweep.onAllCores(Progress.NONE).summarise(new Job(grid, null, job.code())).cycles().most(),
        job.code().flashBytes());
  }
}
