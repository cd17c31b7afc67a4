package fixlab.dsl.internal.trace;

import groovy.lang.Range;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code ==} and {@code in} on lists and maps that hold fixed-point values, item by item. */
final class ItemComparison {
  private ItemComparison() {}

  static boolean applies(@Nullable Object left, @Nullable Object right) {
    return ((isSequence(left) && isSequence(right))
            || (left instanceof Map<?, ?> && right instanceof Map<?, ?>))
        && (holdsFixed(left) || holdsFixed(right));
  }

  /** Returns a Boolean, or a traced 1 or 0. */
  static Object equal(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Map<?, ?> one && right instanceof Map<?, ?> other) {
      return Conditions.holds("==", one.keySet(), other.keySet())
          ? all(
              one.keySet().stream()
                  .map(key -> Conditions.compare("==", one.get(key), other.get(key))))
          : false;
    }
    List<?> one = Contents.of(left).toList();
    List<?> other = Contents.of(right).toList();
    return one.size() == other.size()
        ? all(
            IntStream.range(0, one.size())
                .mapToObj(i -> Conditions.compare("==", one.get(i), other.get(i))))
        : false;
  }

  /**
   * A range is left out: as an input it means every value between its ends, and to Groovy only
   * whole steps.
   */
  static boolean appliesToItems(@Nullable Object value, @Nullable Object candidates) {
    if (candidates instanceof Set<?> set) {
      return holdsFixed(value) || Contents.mayHoldFixed(set, LibraryRule.MOST_KEYS);
    }
    return isSequence(candidates) && (holdsFixed(value) || holdsFixed(candidates));
  }

  /** Returns a Boolean, or a traced 1 or 0. */
  static Object isAmong(@Nullable Object value, @Nullable Object candidates) {
    return Contents.of(candidates)
        .map(item -> Conditions.compare("==", value, item))
        .reduce(Conditions::or)
        .orElse(false);
  }

  private static Object all(Stream<Object> conditions) {
    return conditions.reduce(Conditions::and).orElse(true);
  }

  private static boolean isSequence(@Nullable Object value) {
    return Contents.isContainer(value)
        && !(value instanceof Range || value instanceof Map || value instanceof Set);
  }

  private static boolean holdsFixed(@Nullable Object value) {
    return !Contents.isSmallAndPlain(value)
        && Contents.deep(Stream.of(value), Integer.MAX_VALUE).stream().anyMatch(Operators::isFixed);
  }
}
