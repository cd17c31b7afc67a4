package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import java.util.List;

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
    Grid grid = Bindings.parse(bindings, settings);
    return Job.of(
        grid, Parser.parse(expression, grid.names(), settings.arithmetic()), settings.mcu());
  }
}
