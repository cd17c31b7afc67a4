package fixlab.dsl.internal.request;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Node;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.input.State;
import fixlab.dsl.internal.run.Settings;
import fixlab.fixcore.Fix412;
import fixlab.fixcore.Fix88;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** The named arguments of {@code avr(...)}: a few are options, and the rest are inputs. */
public record NamedArguments(Settings settings, Grid grid, Map<String, Node.Constant> state) {
  private static final Map<Object, Format> FORMATS =
      Map.of(Fix88.class, Format.FIX88, Fix412.class, Format.FIX412);

  public static NamedArguments of(Map<String, ?> arguments) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    Settings settings = settings(rest);
    if (!(rest.get("state") instanceof Map<?, ?> state)) {
      return new NamedArguments(settings, grid(rest, settings), Map.of());
    }
    rest.remove("state");
    Object steps = rest.remove("steps");
    return new NamedArguments(
        settings,
        Grid.sequence(
            inputs(rest, settings),
            steps == null ? OptionalLong.empty() : OptionalLong.of(whole("steps", steps))),
        State.of(inputs(state, settings), List.copyOf(rest.keySet()), settings.format()));
  }

  /** Takes the options out of the arguments. */
  static Settings settings(Map<String, Object> rest) {
    rest.computeIfPresent(
        "format", (key, type) -> FORMATS.containsKey(type) ? FORMATS.get(type) : type);
    Format implied =
        rest.values().stream()
            .flatMap(values -> GroovyValues.formatOf(values).stream())
            .findFirst()
            .orElse(Format.FIX88);
    Object seed = rest.remove("seed");
    return new Settings(
        option(rest, "format", implied),
        new Mode(
            option(rest, "rounding", Rounding.TRUNCATE), option(rest, "overflow", Overflow.WRAP)),
        option(rest, "mcu", Mcu.ATMEGA32),
        seed == null ? 0 : whole("seed", seed));
  }

  /** Reads arguments that are all inputs. */
  public static Grid grid(Map<String, Object> rest, Settings settings) {
    return new Grid(inputs(rest, settings));
  }

  private static List<Input> inputs(Map<?, ?> arguments, Settings settings) {
    GroovyValues reader = new GroovyValues(settings.arithmetic(), settings.seed());
    List<Input> inputs = new ArrayList<>();
    arguments.forEach(
        (key, values) -> {
          String name = String.valueOf(key);
          inputs.add(new Input(name, named(name, () -> reader.read(name, values))));
        });
    return inputs;
  }

  /** Takes out an option that is true or false. With any other value, the name is an input's. */
  public static boolean takeSwitch(Map<String, Object> arguments, String name) {
    return arguments.get(name) instanceof Boolean && Boolean.TRUE.equals(arguments.remove(name));
  }

  static long whole(String name, Object number) {
    if (number instanceof Integer || number instanceof Long) {
      return ((Number) number).longValue();
    }
    throw new BadInputException(name + ": expected a whole number, not " + number);
  }

  private static <E extends Enum<E>> E option(Map<String, Object> rest, String name, E fallback) {
    Object word = rest.remove(name);
    return word == null
        ? fallback
        : named(name, () -> Choices.parse(fallback.getDeclaringClass(), word));
  }

  static <T> T named(String name, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException | ArithmeticException e) {
      String message = String.valueOf(e.getMessage());
      throw new BadInputException(name + (message.contains("\n") ? ":\n" : ": ") + message, e);
    }
  }
}
