package fixlab.dsl.internal.lab;

import fixlab.avrsim.internal.c.Prototype;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.call.Location;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.dsl.internal.run.Settings;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The starter of a task that has none of its own. The grader knows an untouched starter by its
 * text, so this text is part of the lab format.
 */
final class Starters {
  private Starters() {}

  static String of(Wanted wanted, String equal, Settings settings) {
    List<String> parameters = Task.parameters(equal);
    String goal =
        "%s(%s) = %s, in %s"
            .formatted(wanted.name(), String.join(", ", parameters), equal, settings.format());
    return switch (wanted.languages().get(0)) {
      case EXPRESSION ->
          "// %s, with only %s\n0\n".formatted(goal, String.join(" ", wanted.allowed()));
      case C ->
          "// %s\nint %s(%s) {\n  return 0;\n}\n"
              .formatted(
                  goal,
                  wanted.name(),
                  parameters.stream().map(name -> "int " + name).collect(Collectors.joining(", ")));
      case ASSEMBLY ->
          "; %s\n; %s\n%s:\n        ret\n"
              .formatted(goal, registers(wanted, parameters, settings), wanted.name());
    };
  }

  private static String registers(Wanted wanted, List<String> parameters, Settings settings) {
    Convention convention =
        wanted
            .options()
            .convention(
                settings.mcu(),
                parameters,
                Prototype.uniform(Prototype.Type.INT16, parameters.size()));
    StringJoiner in = new StringJoiner(", ", "in: ", "    ").setEmptyValue("");
    for (int i = 0; i < parameters.size(); i++) {
      in.add(place(convention.arguments().get(i)) + " = " + parameters.get(i));
    }
    String rules = wanted.options().isAvrGcc() ? "    keep r2-r17 and r28-r29; leave r1 zero" : "";
    return in + "out: " + place(convention.results().get(0)) + rules;
  }

  private static String place(Location location) {
    List<Integer> bytes = location.addresses();
    return bytes.get(0) < DataSpace.REGISTERS ? "r" + bytes.get(1) + ":r" + bytes.get(0) : "stack";
  }
}
