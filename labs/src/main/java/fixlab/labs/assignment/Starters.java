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

  public static String of(Deliverable deliverable, String equal, Settings settings) {
    List<String> parameters = Task.parameters(equal);
    String goal =
        "%s(%s) = %s, in %s"
            .formatted(deliverable.name(), String.join(", ", parameters), equal, settings.format());
    return switch (deliverable.languages().get(0)) {
      case EXPRESSION ->
          "// %s, with only %s\n0\n".formatted(goal, String.join(" ", deliverable.allowed()));
      case C ->
          "// %s\nint %s(%s) {\n  return 0;\n}\n"
              .formatted(
                  goal,
                  deliverable.name(),
                  parameters.stream().map(name -> "int " + name).collect(Collectors.joining(", ")));
      case ASSEMBLY ->
          "; %s\n; %s\n%s:\n        ret\n"
              .formatted(goal, registers(deliverable, parameters, settings), deliverable.name());
    };
  }

  private static String registers(
      Deliverable deliverable, List<String> parameters, Settings settings) {
    Signature signature = Signature.of(parameters.size(), settings.format(), settings.format());
    return deliverable
            .options()
            .convention(settings.mcu(), parameters, signature)
            .describe(parameters)
        + (deliverable.options().isAvrGcc() ? "    keep r2-r17 and r28-r29; leave r1 zero" : "");
  }
}
