package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.input.State;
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
public record Query(String expression, List<String> bindings, Feed feed) {
  private static final String WHERE = "where";

  public Query(String expression, List<String> bindings) {
    this(expression, bindings, Feed.NONE);
  }

  public static Query of(List<String> words) {
    return of(words, Feed.NONE);
  }

  /** Splits words at {@code where}, or else at the first {@code NAME=}. */
  public static Query of(List<String> words, Feed feed) {
    int end = words.indexOf(WHERE);
    int bindings = end + 1;
    if (end < 0) {
      end = 0;
      while (end < words.size()
          && (!Bindings.opens(words.get(end)) || (feed.hasState() && opensStatement(words, end)))) {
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
    return new Query(
        unquoted(expression), List.copyOf(words.subList(bindings, words.size())), feed);
  }

  /** Quotes are a habit from the shell, which a notebook and cmd.exe pass on. */
  public static String unquoted(String text) {
    return text.replaceFirst("^(['\"])([^'\"]*)\\1$", "$2");
  }

  private static boolean opensStatement(List<String> words, int index) {
    return index == 0 || words.get(index - 1).endsWith(";");
  }

  /** Returns this query with further NAME=VALUES. */
  public Query with(List<String> more) {
    return new Query(expression, Stream.concat(bindings.stream(), more.stream()).toList(), feed);
  }

  /** Returns the inputs that the expression uses and no NAME=VALUES gives. */
  public List<String> unbound(Settings settings) {
    return unbound(Bindings.inputs(bindings, settings, Scope.EMPTY), settings, Scope.EMPTY);
  }

  private List<String> unbound(List<Input> given, Settings settings, Scope scope) {
    Set<String> known =
        Stream.concat(given.stream(), state(settings, scope).stream())
            .map(Input::name)
            .collect(Collectors.toSet());
    List<String> used = feed.hasState() ? Parser.stepInputs(expression) : Parser.inputs(expression);
    return used.stream().filter(name -> !known.contains(name)).toList();
  }

  private List<Input> state(Settings settings, Scope scope) {
    return Bindings.inputs(feed.state(), settings, scope);
  }

  /** Returns the inputs that are given, with the rest from the file or else from variables. */
  public Grid grid(Settings settings, Scope scope) {
    List<Input> inputs = new ArrayList<>(Bindings.inputs(bindings, settings, scope));
    List<String> rest =
        unbound(inputs, settings, scope).stream()
            .filter(name -> !scope.functions().containsKey(name))
            .limit(Grid.MAX_INPUTS)
            .toList();
    if (feed.file() == null) {
      rest.forEach(name -> scope.input(name, name, settings).ifPresent(inputs::add));
    }
    return feed.grid(inputs, rest, settings);
  }

  public Graph graph(Grid grid, Settings settings, Scope scope) {
    return graph(grid.names(), settings, scope);
  }

  private Graph graph(List<String> inputs, Settings settings, Scope scope) {
    if (!feed.hasState()) {
      return Parser.parse(expression, inputs, scope.functions(), settings.arithmetic());
    }
    return Parser.parseSteps(
        expression,
        inputs,
        State.of(state(settings, scope), inputs, settings.format()),
        scope.functions(),
        settings.arithmetic());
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
    List<Input> given = Bindings.inputs(bindings, settings, scope);
    List<String> names =
        Stream.concat(given.stream().map(Input::name), unbound(given, settings, scope).stream())
            .toList();
    return Assemblies.of(expression, graph(names, settings, scope), names, settings.mcu());
  }
}
