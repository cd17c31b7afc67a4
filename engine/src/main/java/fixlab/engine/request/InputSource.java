package fixlab.engine.request;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.parse.Span;
import fixlab.engine.input.Input;
import fixlab.engine.input.Numbers;
import fixlab.engine.input.ValueList;
import fixlab.engine.input.ValueRange;
import fixlab.engine.input.Values;
import fixlab.engine.input.ValuesParser;
import fixlab.engine.option.Settings;
import fixlab.engine.signal.Samples;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An input as the user gave it. Its bits depend on the format, so it is read only once that is
 * known.
 */
public interface InputSource {
  Input read(Settings settings);

  /** Returns an input of Java's or Groovy's: a number, a list, a range, a signal or VALUES. */
  static InputSource of(String name, @Nullable Object values) {
    return settings ->
        new Input(name, BadInputException.naming(name, () -> values(name, values, settings)));
  }

  /** Returns the input that a notebook's variable makes, which must be in the request's format. */
  static InputSource ofVariable(String name, String variable, Object value) {
    return settings -> {
      Format format = formatOf(value).orElse(settings.format());
      if (format != settings.format()) {
        throw new BadInputException(
            variable + " is in " + format + "; convert it, or add --format " + format);
      }
      return new Input(
          name,
          BadInputException.naming(
              "the variable " + variable, () -> values(name, value, settings)));
    };
  }

  static List<Input> readAll(List<InputSource> sources, Settings settings) {
    return sources.stream().map(source -> source.read(settings)).toList();
  }

  /** Returns the format of the first of some values, if that is fixed point. */
  static Optional<Format> formatOf(@Nullable Object values) {
    Object first = values instanceof ValueRange range ? range.ends() : values;
    if (first instanceof Iterable<?> list && list.iterator().hasNext()) {
      first = list.iterator().next();
    }
    return first instanceof Fix<?> fix ? Optional.of(fix.format()) : Optional.empty();
  }

  private static Values values(String name, @Nullable Object values, Settings settings) {
    Arithmetic arithmetic = settings.arithmetic();
    Optional<Samples> signal = Samples.behind(values);
    if (signal.isPresent()) {
      return signal.get().toValues(arithmetic);
    }
    if (values instanceof CharSequence text) {
      return new ValuesParser(arithmetic, settings.seed())
          .parse(name, Span.of(text.toString()).strip());
    }
    if (values instanceof ValueRange range) {
      // Refuses ends that are no numbers, or of the other format.
      range.ends().forEach(end -> decimal(end, settings.format()));
      return range.values(arithmetic);
    }
    ValueList list = new ValueList(arithmetic);
    Numbers.items(values).forEach(value -> list.add(decimal(value, settings.format())));
    return list;
  }

  private static BigDecimal decimal(@Nullable Object value, Format format) {
    if (value instanceof Fix<?> fix && fix.format() != format) {
      throw GraphBuilder.mixedFormats();
    }
    return value instanceof Fix<?> fix ? fix.toBigDecimal() : Numbers.decimal(value);
  }
}
