package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.inspect.Assemblies;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An expression and its inputs, as words: {@code a*b [where] a=1.5 b=2}. */
public record Query(String expression, List<String> bindings) {
  private static final String WHERE = "where";

  /** Splits words at {@code where}, or else at the first {@code NAME=}. */
  public static Query of(List<String> words) {
    int end = words.indexOf(WHERE);
    int bindings = end + 1;
    if (end < 0) {
      end = (int) words.stream().takeWhile(word -> !Bindings.opens(word)).count();
      bindings = end;
    }
    String expression = String.join(" ", words.subList(0, end)).strip();
    if (expression.isEmpty()) {
      throw new BadInputException(
          "the expression is missing; it comes first, with no NAME= before it: a*b a=1.5 b=2");
    }
    // Quotes are a habit from the shell, which a notebook and cmd.exe pass on.
    return new Query(
        expression.replaceFirst("(?s)^(['\"])(.*)\\1$", "$2"),
        List.copyOf(words.subList(bindings, words.size())));
  }

  public Job job(Settings settings) {
    return job(settings, Map.of());
  }

  /** Returns the job of an expression that may call the user's functions. */
  public Job job(Settings settings, Map<String, OwnFunction> own) {
    Grid grid = Bindings.parse(bindings, settings);
    return Job.of(
        grid, Parser.parse(expression, grid.names(), own, settings.arithmetic()), settings.mcu());
  }

  /** Returns the generated assembly, for which the inputs need no values. */
  public String assembly(Settings settings, Map<String, OwnFunction> own) {
    List<String> names =
        Stream.concat(
                Bindings.parse(bindings, settings).names().stream(),
                Parser.inputs(expression).stream())
            .distinct()
            .toList();
    return Assemblies.of(
        expression,
        Parser.parse(expression, names, own, settings.arithmetic()),
        names,
        settings.mcu());
  }
}
