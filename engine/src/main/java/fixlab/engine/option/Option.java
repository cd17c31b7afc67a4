package fixlab.engine.option;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One option, as the shell, {@code %avr}, Groovy and a lab file all know it.
 *
 * @param spelling as in the shell, {@code --format}; without a dash, it is a positional argument
 * @param label what the help shows for its value
 * @param fallback its value when it is not given, or null
 */
public record Option<T>(
    String spelling,
    String label,
    String help,
    OptionType<T> type,
    @Nullable T fallback,
    Occurrence use) {
  /** How often the shell takes it. */
  public enum Occurrence {
    OPTIONAL,
    REQUIRED,
    REPEATED,
    /** With commas between several values. */
    LISTED
  }

  public static <T> Option<T> of(String spelling, String label, OptionType<T> type, String help) {
    return new Option<>(spelling, label, help, type, null, Occurrence.OPTIONAL);
  }

  /** Returns an option of Groovy calls or lab files that no command of the shell has. */
  public static <T> Option<T> named(String name, OptionType<T> type) {
    return of("--" + name, "", type, "");
  }

  public static Option<Path> path(String label, String help) {
    return of(label, label, OptionType.PATH, help);
  }

  public static Option<Boolean> flag(String spelling, String help) {
    return of(spelling, "", OptionType.FLAG, help).orElse(false);
  }

  public static <E extends Enum<E>> Option<E> choice(String spelling, E fallback) {
    OptionType<E> type = OptionType.choice(fallback.getDeclaringClass());
    return of(spelling, String.join("|", type.choices()), type, "Default: " + fallback + ".")
        .orElse(fallback);
  }

  /** Returns its name in Groovy, which tells it from all other options. */
  public String name() {
    String name = spelling.substring(spelling.startsWith("--") ? 2 : isPositional() ? 0 : 1);
    int dash = name.indexOf('-');
    return dash < 0
        ? name
        : name.substring(0, dash)
            + Character.toUpperCase(name.charAt(dash + 1))
            + name.substring(dash + 2);
  }

  public boolean isPositional() {
    return !spelling.startsWith("-");
  }

  public Option<T> orElse(T value) {
    return new Option<>(spelling, label, help, type, value, use);
  }

  /** Returns this option with the help that one command gives for it. */
  public Option<T> withHelp(String text) {
    return new Option<>(spelling, label, text, type, fallback, use);
  }

  public Option<T> required() {
    return new Option<>(spelling, label, help, type, fallback, Occurrence.REQUIRED);
  }

  public Option<T> repeated() {
    return new Option<>(spelling, label, help, type, fallback, Occurrence.REPEATED);
  }

  public Option<T> listed() {
    return new Option<>(
        spelling,
        label.contains("|") ? label.replace('|', ',') : label + ",...",
        help,
        type,
        fallback,
        Occurrence.LISTED);
  }
}
