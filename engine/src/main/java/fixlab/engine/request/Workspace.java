package fixlab.engine.request;

import fixlab.compiler.graph.UserFunction;
import fixlab.engine.input.Input;
import fixlab.engine.option.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The functions and variables of a notebook's earlier cells, which expression text can use.
 *
 * @param variables gives the value of a Java or Groovy variable, if there is one of that name
 */
public record Workspace(
    Map<String, UserFunction> functions, Function<String, Optional<Object>> variables) {
  /** The shell's, which has nothing. */
  public static final Workspace SHELL = new Workspace(Map.of(), name -> Optional.empty());

  /** Returns a variable's value as an input of some name. */
  public Optional<Input> input(String name, String variable, Settings settings) {
    return variables
        .apply(variable)
        .map(value -> InputSource.ofVariable(name, variable, value).read(settings));
  }
}
