package fixlab.labs.assignment;

import fixlab.compiler.code.Signature;
import fixlab.engine.option.Settings;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The starter of a task that has none of its own. The grader knows an untouched starter by its
 * text, so this text is part of the lab format.
 */
public final class Starters {
  private Starters() {}

  public static String of(Deliverable wanted, String equal, Settings settings) {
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

  private static String registers(Deliverable wanted, List<String> parameters, Settings settings) {
    Signature signature = Signature.of(parameters.size(), settings.format(), settings.format());
    return wanted.options().convention(settings.mcu(), parameters, signature).describe(parameters)
        + (wanted.options().isAvrGcc() ? "    keep r2-r17 and r28-r29; leave r1 zero" : "");
  }
}
