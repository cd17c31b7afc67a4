package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.UserFunction;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.run.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What expression text can use of a notebook.
 *
 * @param variables gives the value of a Java or Groovy variable, if there is one of that name
 */
public record Scope(
    Map<String, UserFunction> functions, Function<String, Optional<Object>> variables) {
  /** The shell's, which has nothing. */
  public static final Scope EMPTY = new Scope(Map.of(), name -> Optional.empty());

  /** Returns the input that a variable's value makes, under a name. */
  Optional<Input> input(String name, String variable, Settings settings) {
    return variables
        .apply(variable)
        .map(
            value -> {
              GroovyValues.formatOf(value)
                  .filter(format -> format != settings.format())
                  .ifPresent(
                      format -> {
                        throw new BadInputException(
                            variable
                                + " is in "
                                + format
                                + "; convert it, or add --format "
                                + format);
                      });
              GroovyValues reader = new GroovyValues(settings.arithmetic(), settings.seed());
              return new Input(
                  name,
                  NamedArguments.named("the variable " + variable, () -> reader.read(name, value)));
            });
  }
}
