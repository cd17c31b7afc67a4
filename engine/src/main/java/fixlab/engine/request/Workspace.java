package fixlab.engine.request;

import fixlab.compiler.graph.UserFunction;
import fixlab.engine.input.Input;
import fixlab.engine.option.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The functions and variables of a notebook's earlier cells, which expression text can use.
 *
 * @param variables gives the value of a Java or Groovy variable, if there is one of that name
 * @param notes takes what the user should know besides the result, a line at a time
 */
public record Workspace(
    Map<String, UserFunction> functions,
    Function<String, Optional<Object>> variables,
    Consumer<String> notes) {
  private static final Function<String, Optional<Object>> NO_VARIABLES = Workspace::noVariable;

  /** A script's, which has nothing, and tells its notes on standard error. */
  @SuppressWarnings("SystemOut") // A kernel points it at the running cell.
  public static final Workspace SHELL = shell(note -> System.err.println(note));

  /** Returns the shell's, which has nothing. */
  public static Workspace shell(Consumer<String> notes) {
    return new Workspace(Map.of(), NO_VARIABLES, notes);
  }

  public boolean isShell() {
    return variables.equals(NO_VARIABLES);
  }

  /** Returns a variable's value as an input of some name. */
  public Optional<Input> input(String name, String variable, Settings settings) {
    return variables
        .apply(variable)
        .map(value -> InputSource.of(name, "the variable " + variable, value).read(settings));
  }

  @SuppressWarnings("UnusedVariable") // It has the shape of a lookup.
  private static Optional<Object> noVariable(String name) {
    return Optional.empty();
  }
}
