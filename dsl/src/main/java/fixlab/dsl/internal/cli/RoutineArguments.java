package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.request.Bindings;
import fixlab.dsl.internal.request.UserRoutine;
import fixlab.dsl.internal.run.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file, routine and inputs of {@code call} and {@code verify}. */
final class RoutineArguments {
  @Parameters(index = "0", paramLabel = "FILE", description = "The file with the routine.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "NAME=VALUES",
      description = "Inputs; they are passed in alphabetical order.")
  List<String> bindings = new ArrayList<>();

  @Option(names = "--entry", required = true, paramLabel = "SYMBOL", description = "Its label.")
  String entry = "";

  UserRoutine routine() {
    return new UserRoutine(file, entry);
  }

  Grid grid(Settings settings) {
    return Bindings.parse(bindings, settings);
  }
}
