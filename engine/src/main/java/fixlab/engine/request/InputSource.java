package fixlab.engine.request;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Span;
import fixlab.engine.input.Input;
import fixlab.engine.input.Numbers;
import fixlab.engine.input.ValueList;
import fixlab.engine.input.ValueRange;
import fixlab.engine.input.Values;
import fixlab.engine.option.Settings;
import fixlab.engine.signal.Samples;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An input as the user gave it. Its bits depend on the format, so it is read only once that is
 * known.
 */
public record InputSource(String name, Function<Settings, Input> reader) {
  public Input read(Settings settings) {
    return reader.apply(settings);
  }

  /** Returns an input of Java's or Groovy's: a number, a list, a range, a signal or VALUES. */
  public static InputSource of(String name, @Nullable Object values) {
    return of(name, name, values);
  }

  /** Returns such an input, whose errors name a place. Fixed-point values keep their format. */
  public static InputSource of(String name, String place, @Nullable Object values) {
    return new InputSource(
        name,
        given -> {
          Settings settings =
              formatOf(values)
                  .filter(
                      format ->
                          !format.equals(given.format())
                              && !given.typing().inputs().containsKey(name))
                  .map(format -> given.with(Map.of(name, format)))
                  .orElse(given);
          if (values instanceof CharSequence text) {
            return BadInputException.naming(
                place,
                () ->
                    Bindings.input(
                        name, Span.of(text.toString()).strip(), settings, Workspace.SHELL));
          }
          return new Input(
              name,
              BadInputException.naming(place, () -> values(values, settings.of(name))),
              settings.typing().inputs().containsKey(name));
        });
  }

  public static List<Input> readAll(List<InputSource> sources, Settings settings) {
    return sources.stream().map(source -> source.read(settings)).toList();
  }

  /** Returns the format of the first of some values, if that is fixed point. */
  public static Optional<QFormat> formatOf(@Nullable Object values) {
    Object first = values instanceof ValueRange range ? range.ends() : values;
    if (first instanceof Iterable<?> list && list.iterator().hasNext()) {
      first = list.iterator().next();
    } else if (first instanceof Object[] array && array.length > 0) {
      first = array[0];
    }
    return Boxes.word(first).map(Word::format).filter(format -> !format.isWide());
  }

  private static Values values(@Nullable Object values, Arithmetic arithmetic) {
    Optional<Samples> signal = Samples.behind(values);
    if (signal.isPresent()) {
      return signal.get().toValues(arithmetic);
    }
    if (values instanceof ValueRange range) {
      // Refuses ends that are no numbers, or of another format.
      range.ends().forEach(end -> decimal(end, arithmetic.format()));
      return range.values(arithmetic);
    }
    ValueList list = new ValueList(arithmetic);
    Numbers.items(values).forEach(value -> list.add(decimal(value, arithmetic.format())));
    return list;
  }

  private static BigDecimal decimal(@Nullable Object value, QFormat format) {
    Optional<Word> word = Boxes.word(value);
    if (word.isPresent() && word.get().format().isWide()) {
      throw new BadInputException(
          "an input cannot be wide; give " + word.get() + " a format with fix");
    }
    if (word.isPresent() && !word.get().format().equals(format)) {
      throw new BadInputException(
          "an input has one format, and %s is %s, not %s; convert it"
              .formatted(word.get(), word.get().format(), format));
    }
    return word.map(Word::toBigDecimal).orElseGet(() -> Numbers.decimal(value));
  }
}
