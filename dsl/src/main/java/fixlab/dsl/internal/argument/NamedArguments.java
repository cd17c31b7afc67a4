package fixlab.dsl.internal.argument;

import fixlab.avrsim.error.BadInputException;
import fixlab.dsl.internal.trace.Tracer;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.request.CodeSource;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Formula;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.fixcore.word.QFormat;
import groovy.lang.Closure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads the named arguments of {@code avr(...)} and its kin: a few are options, the rest inputs.
 */
public final class NamedArguments {
  private final Map<String, Object> rest;
  private Options options;

  /** Takes out the settings and these further options. */
  public NamedArguments(Map<String, ?> arguments, List<Option<?>> own) {
    rest = new LinkedHashMap<>(arguments);
    Options taken =
        Options.NONE
            .taking(rest, own)
            .taking(rest, OptionTable.SETTINGS)
            .taking(rest, List.of(OptionTable.STATE, OptionTable.RESULT, OptionTable.FORMATS));
    if (taken.has(OptionTable.STATE)) {
      taken = taken.taking(rest, List.of(OptionTable.STEPS));
    }
    // Without a format, the first fixed-point input gives its own.
    Optional<QFormat> implied =
        rest.values().stream()
            .filter(Objects::nonNull)
            .flatMap(values -> InputSource.formatOf(GroovyRange.adapt(values)).stream())
            .findFirst();
    options =
        taken.has(OptionTable.FORMAT) || implied.isEmpty()
            ? taken
            : taken.with(OptionTable.FORMAT, implied.get());
  }

  public Options options() {
    return options;
  }

  /**
   * Takes {@code steps} for the option if the routine's source shows that it is no input. With
   * {@code state}, if only an empty one, it always is.
   */
  public NamedArguments withStepsOf(RoutineSource routine) {
    boolean isSpare =
        routine
            .types(options.get(OptionTable.MCU))
            .filter(types -> types.arguments() < rest.size())
            .isPresent();
    if (isSpare) {
      options = options.taking(rest, List.of(OptionTable.STEPS));
    }
    return this;
  }

  /** Refuses a step function, for something that cannot run one. */
  public NamedArguments withoutState(String what) {
    if (options.has(OptionTable.STATE)) {
      throw new BadInputException(what + " takes no state; run a step function with avr(...) { }");
    }
    return this;
  }

  /**
   * Returns the request for a table of an expression, which {@code against} may name a real formula
   * for.
   */
  public Request judged(CodeSource expression) {
    Map<String, Object> inputs = new LinkedHashMap<>(rest);
    Object against = inputs.remove(OptionTable.FORMULA.name());
    if (against instanceof Closure<?> closure) {
      return request(expression, Optional.of(Tracer.formula("", closure)), inputs);
    }
    return against instanceof CharSequence text && !areValues(text)
        ? request(expression, Optional.of(new ExpressionText(text.toString())), inputs)
        : request(expression, Optional.empty());
  }

  /** An input may have the option's name. */
  private boolean areValues(CharSequence text) {
    try {
      InputSource.of("x", text).read(Settings.of(options));
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Returns the request to run some code on these inputs. */
  public Request request(CodeSource code, Optional<Formula> against) {
    return request(code, against, rest);
  }

  private Request request(CodeSource code, Optional<Formula> against, Map<String, Object> named) {
    Optional<List<InputSource>> state =
        options.find(OptionTable.STATE).map(variables -> inputs((Map<?, ?>) variables));
    return new Request(code, against, inputs(named), state, options, Workspace.SHELL);
  }

  private static List<InputSource> inputs(Map<?, ?> named) {
    List<InputSource> inputs = new ArrayList<>();
    named.forEach(
        (name, values) ->
            inputs.add(
                InputSource.of(
                    String.valueOf(name), values == null ? null : GroovyRange.adapt(values))));
    return inputs;
  }
}
