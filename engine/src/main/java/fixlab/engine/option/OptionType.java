package fixlab.engine.option;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that an option takes.
 *
 * @param shellType what the shell's word becomes before it is read; Groovy gives such objects
 *     itself
 * @param reader returns a given value as a {@code T}, or refuses it
 * @param choices all the words that it takes, if they are few
 */
public record OptionType<T>(Class<?> shellType, Function<Object, T> reader, List<String> choices) {
  public static final OptionType<Object> ANY = of(String.class, value -> value);
  public static final OptionType<String> TEXT = of(String.class, Object::toString);
  public static final OptionType<Path> PATH = of(Path.class, value -> Path.of(value.toString()));
  public static final OptionType<Boolean> FLAG = of(Boolean.class, OptionType::flag);
  public static final OptionType<Long> WHOLE = of(Long.class, OptionType::whole);
  public static final OptionType<Double> NUMBER =
      of(Double.class, value -> value instanceof Double number ? number : Numbers.toDouble(value));

  /** {@code NAME=VALUE} words in the shell, and a map in Groovy. */
  public static final OptionType<Object> PAIRS = of(String.class, value -> value);

  /** Words for the compiler, under a name that an input may have too: text, paths or a map. */
  public static final OptionType<Object> WORDS_OR_INPUT = of(String.class, value -> value);

  /** A count, or {@code all} for none. */
  public static final OptionType<Optional<Long>> WHOLE_OR_ALL =
      of(
          String.class,
          value ->
              value.equals("all")
                  ? Optional.empty()
                  : Optional.of(
                      whole(
                          value.toString().matches("-?\\d{1,18}")
                              ? Long.valueOf(value.toString())
                              : value)));

  /** A format's name, or in Groovy its type or class. Its choices are only the usual ones. */
  public static final OptionType<QFormat> FORMAT =
      new OptionType<>(
          QFormat.class,
          OptionType::format,
          List.of("8:8", "4:12", "16:16", "Q15", "u0:8", "uint8", "int16", "uint16"));

  /** As {@link #FORMAT}, under a name that an input may have too. */
  public static final OptionType<QFormat> FORMAT_OR_INPUT =
      new OptionType<>(QFormat.class, value -> format(value), FORMAT.choices());

  /** Returns the type whose values are an enum's constants, as they print, in any letter case. */
  public static <E extends Enum<E>> OptionType<E> choice(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(E::toString).toList();
    Function<Object, E> reader =
        value -> {
          return constants.stream()
              .filter(constant -> constant.toString().equalsIgnoreCase(value.toString()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "expected " + String.join(" or ", words) + ", not " + value));
        };
    return new OptionType<>(type, reader, words);
  }

  /** Returns whether a value can be meant for the option, and not for an input of the same name. */
  boolean claims(@Nullable Object value) {
    if (equals(FORMAT_OR_INPUT)) {
      String text = String.valueOf(value);
      return value instanceof Class
          || (FormatNames.isSpelledAsFormat(text) && !text.matches("-?[\\d.]+"));
    }
    if (equals(WORDS_OR_INPUT)) {
      Object first = value instanceof List<?> list && !list.isEmpty() ? list.get(0) : value;
      return first instanceof Map
          || first instanceof Path
          || first instanceof File
          || (first instanceof CharSequence
              && !first.toString().matches("(?s)\\s*(all\\b|random:|[-+]?\\.?\\d)[^/]*"));
    }
    return equals(FLAG) ? value instanceof Boolean : !equals(PAIRS) || value instanceof Map;
  }

  private static <T> OptionType<T> of(Class<?> shellType, Function<Object, T> reader) {
    return new OptionType<>(shellType, reader, List.of());
  }

  private static QFormat format(Object value) {
    try {
      return Boxes.format(value);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Boolean flag(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw new BadInputException("expected true or false, without quotes, not " + value);
  }

  private static Long whole(Object value) {
    if (value instanceof Number number
        && (number instanceof Long || number.doubleValue() == (double) number.longValue())) {
      return number.longValue();
    }
    throw new BadInputException("expected a whole number, not " + value);
  }
}
