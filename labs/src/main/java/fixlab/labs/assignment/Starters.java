package fixlab.labs.assignment;

import fixlab.compiler.code.Signature;
import fixlab.compiler.parse.Parser;
import fixlab.engine.option.Settings;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The starter of a task that has none of its own. The grader knows an untouched starter by its
 * text, so this text is part of the lab format.
 */
public final class Starters {
  private Starters() {}

  public static String of(
      Deliverable deliverable, String equal, List<String> parameters, Settings settings) {
    Signature signature =
        Signature.of(Parser.parse(equal, parameters, Map.of(), settings.typing()), parameters);
    String goal =
        "%s(%s) = %s, in %s"
            .formatted(deliverable.name(), String.join(", ", parameters), equal, formats(settings));
    return switch (deliverable.languages().get(0)) {
      case EXPRESSION ->
          "// %s, with only %s\n0\n".formatted(goal, String.join(" ", deliverable.allowed()));
      case C, CPP ->
          "// %s\n%s %s(%s) {\n  return 0;\n}\n"
              .formatted(
                  goal,
                  type(signature.result().format()),
                  deliverable.name(),
                  parameters.stream()
                      .map(name -> type(settings.typing().of(name)) + " " + name)
                      .collect(Collectors.joining(", ")));
      case ASSEMBLY ->
          "; %s\n; %s\n%s:\n        ret\n"
              .formatted(
                  goal,
                  registers(deliverable, parameters, signature, settings),
                  deliverable.name());
    };
  }

  private static String registers(
      Deliverable deliverable, List<String> parameters, Signature signature, Settings settings) {
    return deliverable
            .options()
            .convention(settings.mcu(), parameters, signature)
            .describe(parameters)
        + (deliverable.options().isAvrGcc() ? "    keep r2-r17 and r28-r29; leave r1 zero" : "");
  }

  /** Returns a task's formats in words: {@code 8:8}, or {@code 8:8, with adc in u16:0}. */
  public static String formats(Settings settings) {
    Stream<String> inputs =
        settings.typing().inputs().entrySet().stream()
            .map(each -> each.getKey() + " in " + each.getValue());
    String own =
        Stream.concat(
                inputs,
                settings.typing().result().stream().map(format -> "the result in " + format))
            .collect(Collectors.joining(" and "));
    return settings.format() + (own.isEmpty() ? "" : ", with " + own);
  }

  /** Returns a C type that needs no header. */
  private static String type(QFormat format) {
    return (format.isSigned()
            ? List.of("signed char", "int", "__int24", "long")
            : List.of("unsigned char", "unsigned", "__uint24", "unsigned long"))
        .get(format.bytes() - 1);
  }
}
