package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.inspect.Assemblies;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
    return new Query(unquoted(expression), List.copyOf(words.subList(bindings, words.size())));
  }

  /** Quotes are a habit from the shell, which a notebook and cmd.exe pass on. */
  public static String unquoted(String text) {
    return text.replaceFirst("^(['\"])([^'\"]*)\\1$", "$2");
  }

  /** Returns the inputs that are given, and then the variables that the expression names. */
  public Grid grid(Settings settings, Scope scope) {
    List<Input> inputs = new ArrayList<>(Bindings.inputs(bindings, settings, scope));
    Set<String> given = inputs.stream().map(Input::name).collect(Collectors.toSet());
    Parser.inputs(expression).stream()
        .filter(name -> !given.contains(name) && !scope.functions().containsKey(name))
        .limit(Grid.MAX_INPUTS)
        .forEach(name -> scope.input(name, name, settings).ifPresent(inputs::add));
    return new Grid(inputs);
  }

  public Graph graph(Grid grid, Settings settings, Scope scope) {
    return Parser.parse(expression, grid.names(), scope.functions(), settings.arithmetic());
  }

  public Job job(Settings settings) {
    return job(settings, Scope.EMPTY);
  }

  /** Returns the job of an expression that may call the user's functions. */
  public Job job(Settings settings, Scope scope) {
    Grid grid = grid(settings, scope);
    return Job.of(grid, graph(grid, settings, scope), settings.mcu());
  }

  /** Returns the generated assembly, for which the inputs need no values. */
  public String assembly(Settings settings, Scope scope) {
    List<String> names =
        Stream.concat(
                Bindings.parse(bindings, settings, scope).names().stream(),
                Parser.inputs(expression).stream())
            .distinct()
            .toList();
    return Assemblies.of(
        expression,
        Parser.parse(expression, names, scope.functions(), settings.arithmetic()),
        names,
        settings.mcu());
  }
}
