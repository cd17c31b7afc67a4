package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.trace.Numbers;
import fixlab.fixcore.Fix;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** The named arguments of a Groovy method that takes only options. */
public final class Options {
  /** The names that {@link #settings} reads. */
  public static final String SETTINGS = "format rounding overflow mcu seed";

  private final Map<String, Object> given;

  /** Refuses any name but those known, which are separated by spaces. */
  public Options(Map<String, ?> arguments, String known) {
    given = new LinkedHashMap<>(arguments);
    List<String> names = List.of(known.split(" "));
    for (Object name : given.keySet()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "there is no option "
                + name
                + Wording.suggestion(name.toString(), names)
                    .orElse("; there are " + String.join(", ", names)));
      }
    }
  }

  /** Returns the numbers in a list, a range, an array or a table's column. */
  public static List<Double> numbers(@Nullable Object values) {
    List<Double> numbers = new ArrayList<>();
    if (values instanceof Iterable || (values != null && values.getClass().isArray())) {
      for (Iterator<?> each = InvokerHelper.asIterator(values); each.hasNext(); ) {
        if (numbers.size() == Samples.MAX_SIZE) {
          throw new BadInputException(
              "a list has at most " + Wording.count(Samples.MAX_SIZE, "number"));
        }
        numbers.add(toDouble(each.next()));
      }
    } else {
      numbers.add(toDouble(values));
    }
    return numbers;
  }

  public Optional<Object> get(String name) {
    return Optional.ofNullable(given.get(name));
  }

  public OptionalDouble number(String name) {
    return get(name).stream()
        .mapToDouble(value -> NamedArguments.named(name, () -> toDouble(value)))
        .findAny();
  }

  public long whole(String name, long fallback) {
    return get(name).map(value -> NamedArguments.whole(name, value)).orElse(fallback);
  }

  public boolean isOn(String name) {
    if (get(name).orElse(false) instanceof Boolean on) {
      return on;
    }
    throw new BadInputException(name + ": expected true or false, not " + given.get(name));
  }

  public Settings settings() {
    Map<String, Object> own = new LinkedHashMap<>(given);
    own.keySet().retainAll(List.of(SETTINGS.split(" ")));
    return NamedArguments.settings(own);
  }

  private static double toDouble(@Nullable Object value) {
    return value instanceof Fix<?> fix ? fix.doubleValue() : Numbers.decimal(value).doubleValue();
  }
}
