package fixlab.dsl.internal.trace;

import fixlab.engine.input.Numbers;
import groovy.lang.Closure;
import groovy.lang.GString;
import groovy.lang.GroovyObject;
import groovy.lang.Range;
import groovy.lang.Script;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into collections, maps, arrays and the user's own objects. */
final class Contents {
  private Contents() {}

  static boolean isContainer(@Nullable Object value) {
    return value instanceof Collection
        || value instanceof Map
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
    return isOwnObject(value) ? fields(Objects.requireNonNull(value)).stream() : Stream.empty();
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
  static List<@Nullable Object> fields(Object object) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      Arrays.stream(type.getDeclaredFields())
          .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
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
  private static boolean isOwnObject(@Nullable Object value) {
    return value instanceof GroovyObject
        && !(value instanceof Closure
            || value instanceof Script
            || value instanceof GString
            || value instanceof Tracer);
  }
}
