package fixlab.dsl.internal.trace;

import fixlab.engine.input.Numbers;
import groovy.lang.Closure;
import groovy.lang.GString;
import groovy.lang.GroovyObject;
import groovy.lang.Range;
import groovy.lang.Reference;
import groovy.lang.Script;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.columns.Column;

/** Looks into collections, maps, arrays and the user's own objects. */
final class Contents {
  private static final int SMALL = 1000;

  private Contents() {}

  static boolean isContainer(@Nullable Object value) {
    return value instanceof Collection
        || value instanceof Map
        || value instanceof Column
        || (value != null && value.getClass().isArray());
  }

  /** Returns what a value holds directly. Of a range, that is its ends. */
  static Stream<?> of(@Nullable Object value) {
    if (value instanceof Range<?> range) {
      return Stream.of(range.getFrom(), range.getTo());
    }
    if (value instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream());
    }
    if (value instanceof Map.Entry<?, ?> entry) {
      return Stream.of(entry.getKey(), entry.getValue());
    }
    if (value instanceof Optional<?> optional) {
      return optional.stream();
    }
    if (value instanceof AtomicReference<?> reference) {
      return Stream.ofNullable(reference.get());
    }
    if (isContainer(value)) {
      return Numbers.items(value);
    }
    return isOwnObject(value)
        ? fields(Objects.requireNonNull(value), false).stream()
        : Stream.empty();
  }

  /**
   * Returns whether a look at up to so many values in this one leaves room for a fixed-point one.
   */
  static boolean mayHoldFixed(@Nullable Object value, int most) {
    return valuesLeft(value, most) < 0;
  }

  /** Returns whether a quick look shows that a value holds no fixed point. */
  static boolean isSmallAndPlain(@Nullable Object value) {
    return valuesLeft(value, SMALL) > 0;
  }

  /** This runs in the user's hot loops. It returns -1 for a find. */
  private static int valuesLeft(@Nullable Object value, int most) {
    if (value == null
        || value instanceof Number
        || value instanceof String
        || value instanceof Closure) {
      return most;
    }
    if (Operators.isFixed(value)) {
      return -1;
    }
    if (value instanceof Class || (value.getClass().isArray() && !(value instanceof Object[]))) {
      return most;
    }
    int left = most;
    // A collection that is shared between threads is its own lock.
    synchronized (value) {
      Iterator<?> items =
          value instanceof Object[] array
              ? Arrays.asList(array).iterator()
              : value instanceof Collection<?> all && !(all instanceof Range)
                  ? all.iterator()
                  : of(value).iterator();
      while (left > 0 && items.hasNext()) {
        left = valuesLeft(items.next(), left - 1);
      }
    }
    return left;
  }

  /** Returns the keys of a map, and the items of anything else. */
  static Object keys(Object container) {
    return container instanceof Map<?, ?> map ? map.keySet() : container;
  }

  /** Returns up to so many of these values and of all that they hold, the nearest first. */
  static List<Object> deep(Stream<?> values, int most) {
    List<Object> found = new ArrayList<>();
    Set<Object> opened = Collections.newSetFromMap(new IdentityHashMap<>());
    values.filter(Objects::nonNull).forEach(found::add);
    for (int i = 0; i < found.size() && found.size() < most; i++) {
      Object value = found.get(i);
      if (!(value instanceof Number || value instanceof String) && opened.add(value)) {
        of(value).filter(Objects::nonNull).limit(most - found.size()).forEach(found::add);
      }
    }
    return found;
  }

  /** Returns the values of an object's fields, as far as they may be read. */
  static List<@Nullable Object> fields(Object object, boolean withStatic) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      Arrays.stream(type.getDeclaredFields())
          .filter(field -> withStatic || !Modifier.isStatic(field.getModifiers()))
          // An anonymous class keeps the variables that it captures in synthetic fields.
          .filter(field -> !field.isSynthetic() || field.getType() == Reference.class)
          .filter(field -> !field.getName().equals("metaClass") && field.trySetAccessible())
          .forEach(field -> values.add(read(field, object)));
    }
    return values;
  }

  static @Nullable Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }

  /** The variables of scripts and closures are followed one by one, in {@link SideEffects}. */
  static boolean isOwnObject(@Nullable Object value) {
    return (value instanceof GroovyObject
            || (value instanceof Record && !value.getClass().getName().startsWith("fixlab.")))
        && !(value instanceof Closure
            || value instanceof Script
            || value instanceof GString
            || value instanceof Tracer);
  }
}
