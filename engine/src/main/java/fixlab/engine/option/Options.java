package fixlab.engine.option;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** The options that a user gave. A value is read, and may be refused, when it is asked for. */
public final class Options {
  /** Every option at its default. */
  public static final Options NONE = new Options(Map.of());

  private final Map<String, Object> given;

  private Options(Map<String, Object> given) {
    this.given = given;
  }

  /** Reads named arguments that are all options. A misspelt one is never passed over. */
  public static Options of(Map<?, ?> arguments, Option<?>... known) {
    return of(arguments, List.of(known));
  }

  /** Reads named arguments that are all among these options. */
  public static Options of(Map<?, ?> arguments, List<Option<?>> known) {
    List<String> names = known.stream().map(Option::name).toList();
    Map<String, Object> given = new HashMap<>();
    arguments.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          if (!names.contains(name)) {
            throw new BadInputException(
                "there is no option " + name + Spelling.hintOrList(name, names));
          }
          given.put(name, value);
        });
    return new Options(given);
  }

  /** Returns these options with further ones, which it takes out of arguments that are mixed. */
  public Options taking(Map<String, ?> arguments, List<Option<?>> known) {
    Map<String, Object> all = new HashMap<>(given);
    for (Option<?> option : known) {
      if (arguments.containsKey(option.name())
          && option.type().claims(arguments.get(option.name()))) {
        all.put(option.name(), arguments.remove(option.name()));
      }
    }
    return new Options(all);
  }

  public <T> Options with(Option<T> option, T value) {
    return withGiven(option, value);
  }

  /** Returns these options with all values of one that may be repeated. */
  public <T> Options withAll(Option<T> option, List<T> values) {
    return withGiven(option, values);
  }

  private Options withGiven(Option<?> option, Object value) {
    Map<String, Object> all = new HashMap<>(given);
    all.put(option.name(), value);
    return new Options(all);
  }

  public boolean has(Option<?> option) {
    return given.get(option.name()) != null;
  }

  /** Returns an option's value, if it is given. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(given.get(option.name())).map(value -> read(option, value));
  }

  /** Returns the value of an option that is required or has a default. */
  public <T> T get(Option<T> option) {
    return find(option).orElseGet(() -> Objects.requireNonNull(option.fallback(), option.name()));
  }

  public OptionalDouble number(Option<Double> option) {
    return find(option).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  /** Returns the values of an option that may be a list: those given, or else any default. */
  public <T> List<T> all(Option<T> option) {
    return given.get(option.name()) instanceof Collection<?> list
        ? list.stream()
            .map(value -> read(option, Objects.requireNonNullElse(value, "null")))
            .toList()
        : find(option).or(() -> Optional.ofNullable(option.fallback())).stream().toList();
  }

  private static <T> T read(Option<T> option, Object value) {
    return BadInputException.naming(option.name(), () -> option.type().reader().apply(value));
  }
}
