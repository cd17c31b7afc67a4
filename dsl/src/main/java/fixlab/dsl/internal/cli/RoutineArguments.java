package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.request.Bindings;
import fixlab.dsl.internal.request.RoutineOptions;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.request.UserRoutine;
import fixlab.dsl.internal.run.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Option(
      names = "--entry",
      required = true,
      paramLabel = "SYMBOL",
      description = "Its label, or its byte address.")
  String entry = "";

  @Option(
      names = "--convention",
      paramLabel = "avr-gcc|codevision",
      description = "Default: avr-gcc.")
  RoutineOptions.@Nullable Style style;

  @Option(
      names = "--in",
      paramLabel = "NAME=r23:r22",
      description = "The registers of an input, in place of a convention.")
  List<String> in = new ArrayList<>();

  @Option(names = "--out", paramLabel = "r18:r17", description = "The registers of the result.")
  @Nullable String out;

  @Option(names = "--float", description = "It takes and returns floats. C says so itself.")
  boolean floats;

  @Mixin LevelOption optimisation = new LevelOption();

  UserRoutine routine() {
    Map<String, String> registers = new LinkedHashMap<>();
    for (String each : in) {
      String[] parts = each.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "--in takes an input and its registers, as a=r23:r22, not " + each);
      }
      if (registers.put(parts[0], parts[1]) != null) {
        throw new BadInputException("--in names " + parts[0] + " twice; give each input one place");
      }
    }
    return new UserRoutine(
        file, entry, new RoutineOptions(style, registers, out, floats, optimisation.level));
  }

  Grid grid(Settings settings, Scope scope) {
    return Bindings.parse(bindings, settings, scope);
  }
}
