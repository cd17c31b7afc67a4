package fixlab.engine.command;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.CodeSource;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** An expression and its inputs, as a command has them: {@code a*b [where] a=1.5 b=2}. */
public record ExpressionWords(String expression, List<String> bindings, Options options) {
  private static final String WHERE = "where";

  /** Splits the words that are no options at {@code where}, or else at the first {@code NAME=}. */
  public static ExpressionWords of(Options options) {
    List<String> words = options.all(Syntax.EXPRESSION);
    int end = words.indexOf(WHERE);
    int bindings = end + 1;
    if (end < 0) {
      end = 0;
      while (end < words.size()
          && (!Bindings.opens(words.get(end))
              || (options.has(OptionTable.STATE) && opensStatement(words, end)))) {
        end++;
      }
      bindings = end;
    }
    String expression = String.join(" ", words.subList(0, end)).strip();
    if (expression.isEmpty()) {
      throw new BadInputException(
          "the expression is missing; it comes first, with no NAME= before it: a*b a=1.5 b=2"
              + (words.isEmpty() ? "" : "; a step function needs --state"));
    }
    return new ExpressionWords(
        Words.unquoted(expression), words.subList(bindings, words.size()), options);
  }

  public Request request(Workspace workspace) {
    return request(expression, formula(), workspace);
  }

  /** Returns a request for each of several expressions: set apart by vs or ;, or a word each. */
  List<Request> comparison(Workspace workspace) {
    List<String> words = options.all(Syntax.EXPRESSION);
    List<String> given =
        words.stream()
            .limit(words.size() - bindings.size())
            .filter(word -> !word.equals(WHERE))
            .toList();
    // Only the shell sets expressions apart by itself, and only if they did not come as loose
    // words.
    boolean apart =
        workspace.isShell()
            && given.stream().noneMatch(word -> word.matches("vs|[-+*/%<>=!&|?:;]+"));
    return Pattern.compile("\\s+vs\\s+|\\s*;\\s*")
        .splitAsStream(apart ? String.join(";", given) : expression)
        .map(text -> Words.unquoted(text.strip()))
        .map(
            text ->
                RoutineSource.isNamedIn(text)
                    ? request(
                        RoutineSource.named(text, text, options),
                        formula().map(ExpressionText::new),
                        workspace)
                    : request(text, formula(), workspace))
        .toList();
  }

  /** Returns the request of {@code EXPR vs EXPR}; one expression alone is held to its Java twin. */
  Request proof(Workspace workspace) {
    List<String> sides = Words.unquoted(List.of(expression.split("\\s+vs\\s+", 2)));
    return request(sides.get(0), sides.stream().skip(1).findFirst(), workspace);
  }

  private Optional<String> formula() {
    return options.find(OptionTable.FORMULA).map(Words::unquoted);
  }

  private Request request(String text, Optional<String> against, Workspace workspace) {
    return request(
        new ExpressionText(text, workspace.functions()),
        against.map(other -> new ExpressionText(other, workspace.functions())),
        workspace);
  }

  /** Returns the request to run some code on these inputs. */
  Request request(CodeSource code, Optional<Formula> against, Workspace workspace) {
    List<String> state = options.all(OptionTable.STATE).stream().map(String::valueOf).toList();
    return new Request(
        code,
        against,
        Bindings.parse(Bindings.withValues(bindings), workspace),
        state.isEmpty() ? Optional.empty() : Optional.of(Bindings.parse(state, workspace)),
        Bindings.withFormats(bindings, options),
        workspace);
  }

  private static boolean opensStatement(List<String> words, int index) {
    return index == 0 || words.get(index - 1).matches("(?s).*;|vs");
  }
}
