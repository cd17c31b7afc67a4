package fixlab.dsl.internal.lab;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.request.Choices;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The named arguments of one statement of a lab file. A misspelt one is never passed over. */
record Options(Map<String, ?> given) {
  private static final BigDecimal MOST_POINTS = BigDecimal.valueOf(1_000_000);

  static Options of(String statement, Map<?, ?> given, String... known) {
    Map<String, Object> options = new HashMap<>();
    given.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          if (!List.of(known).contains(name)) {
            throw new BadInputException(
                statement
                    + " has no option "
                    + name
                    + Wording.suggestion(name, List.of(known))
                        .orElse("; it has " + String.join(", ", known)));
          }
          options.put(name, value);
        });
    return new Options(options);
  }

  Optional<Object> get(String name) {
    return Optional.ofNullable(given.get(name));
  }

  String text(String name, String fallback) {
    return get(name).map(Object::toString).orElse(fallback);
  }

  /** Takes a list, or one string of words. */
  Optional<List<String>> words(String name) {
    return get(name)
        .map(
            value ->
                value instanceof Collection<?> list
                    ? list.stream().map(String::valueOf).toList()
                    : List.of(value.toString().strip().split("[\\s,]+")));
  }

  <E extends Enum<E>> E choice(String name, E fallback) {
    return get(name)
        .map(word -> Choices.parse(fallback.getDeclaringClass(), word))
        .orElse(fallback);
  }

  boolean flag(String name) {
    if (get(name).orElse(false) instanceof Boolean flag) {
      return flag;
    }
    throw new BadInputException(name + " is true or false, without quotes");
  }

  BigDecimal points() {
    return points(
        get("points").orElseThrow(() -> new BadInputException("give the points, as points: 4")));
  }

  static BigDecimal points(@Nullable Object value) {
    BigDecimal points = number("points", value);
    if (points.compareTo(MOST_POINTS) > 0 || points.stripTrailingZeros().scale() > 3) {
      throw new BadInputException(
          "points go up to a million, with at most three decimals; round " + value);
    }
    return points;
  }

  static BigDecimal number(String what, @Nullable Object value) {
    if (value instanceof Number number
        && Double.isFinite(number.doubleValue())
        && number.doubleValue() >= 0) {
      return new BigDecimal(number.toString());
    }
    throw new BadInputException(what + " must be a number, 0 or more, not " + value);
  }

  static long whole(String what, @Nullable Object value, long least, long most) {
    BigDecimal number = number(what, value);
    if (number.stripTrailingZeros().scale() > 0
        || number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new BadInputException(
          "%s must be a whole number from %s to %s, not %s"
              .formatted(what, least, Wording.count(most), value));
    }
    return number.longValue();
  }

  /** Returns text without the blank ends and the indentation that it has in the lab file. */
  static String block(String text) {
    return text.stripTrailing().replaceFirst("^\\s*\\n", "").stripIndent();
  }
}
