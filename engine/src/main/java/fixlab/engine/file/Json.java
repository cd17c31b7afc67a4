package fixlab.engine.file;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** JSON whose keys keep their order, and whose lines end alike on every system. */
public final class Json {
  private Json() {}

  /** Returns an object, given each key and then its value. An empty optional is null. */
  public static Map<String, @Nullable Object> object(Object... keysAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], plain(keysAndValues[i + 1]));
    }
    return object;
  }

  /** Returns the maps, lists and plain values in a text, or nothing if it is no JSON. */
  public static Optional<Object> parse(String text) {
    try {
      return Optional.ofNullable(JSON.std.anyFrom(text));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  public static String text(Object value) {
    DefaultIndenter lines = new DefaultIndenter(" ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
    try {
      return JSON.builder()
              .prettyPrinter(printer)
              .enable(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
              .build()
              .asString(value)
          + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object plain(Object value) {
    if (value instanceof OptionalInt number) {
      return number.isPresent() ? Integer.valueOf(number.getAsInt()) : null;
    }
    if (value instanceof BigDecimal number) {
      return new BigDecimal(number.stripTrailingZeros().toPlainString());
    }
    return value instanceof Enum ? value.toString() : value;
  }
}
