package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import groovy.lang.Closure;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.CurriedClosure;
import org.codehaus.groovy.runtime.MethodClosure;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names of a closure's parameters, also through a method pointer, a curry or a
 * composition.
 */
public final class ClosureParameters {
  private ClosureParameters() {}

  /** A closure that stands for a method of its owner, as a method pointer does. */
  public interface OfMethod {
    String getMethod();
  }

  /** Returns the names, or none where the code was not compiled with fixlab. */
  static List<String> names(Closure<?> closure) {
    List<Closure<?>> inner = wrapped(closure);
    if (closure instanceof CurriedClosure<?> curried) {
      List<String> names = new ArrayList<>(names(inner.get(0)));
      int taken = names.size() - curried.getMaximumNumberOfParameters();
      // From the end, the position is negative.
      int index = (Integer) field(curried, "index");
      int from = index < 0 ? index + names.size() : index;
      if (taken < 0 || from < 0 || from + taken > names.size()) {
        return List.of();
      }
      names.subList(from, from + taken).clear();
      return names;
    }
    if (!inner.isEmpty()) {
      return names(inner.get(0));
    }
    Optional<String> method =
        closure instanceof MethodClosure pointer
            ? Optional.of(pointer.getMethod())
            : closure instanceof OfMethod own ? Optional.of(own.getMethod()) : Optional.empty();
    Object owner = method.isPresent() ? closure.getOwner() : closure;
    Class<?> type = owner instanceof Class<?> named ? named : owner.getClass();
    List<List<String>> overloads =
        Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass)
            .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
            .filter(each -> each.getName().equals(method.orElse("doCall")))
            .filter(each -> each.getParameterCount() == closure.getMaximumNumberOfParameters())
            .map(ClosureParameters::names)
            .filter(names -> !names.isEmpty())
            .distinct()
            .toList();
    if (overloads.size() > 1) {
      throw new BadInputException(
          "%s is overloaded, so its parameters cannot be matched to the inputs; call it in a closure, as { %<s(a, b) }"
              .formatted(method.orElse("the closure")));
    }
    return overloads.isEmpty() ? List.of() : overloads.get(0);
  }

  /** Returns the closures that one of Groovy's own passes its call to, the first to run first. */
  static List<Closure<?>> wrapped(Closure<?> closure) {
    if (closure instanceof CurriedClosure) {
      return List.of((Closure<?>) closure.getOwner());
    }
    return LibraryCalls.isLibrary(closure.getClass().getName())
        ? Stream.<Class<?>>iterate(
                closure.getClass(), type -> type != Closure.class, Class::getSuperclass)
            .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
            .filter(field -> field.getType() == Closure.class)
            .<Closure<?>>map(field -> (Closure<?>) Contents.read(field, closure))
            .toList()
        : List.of();
  }

  /** Returns the objects that a closure holds, apart from its variables. */
  static List<@Nullable Object> parts(Closure<?> closure) {
    List<@Nullable Object> parts = new ArrayList<>(wrapped(closure));
    parts.add(closure.getOwner());
    if (closure instanceof CurriedClosure<?> curried) {
      parts.add(field(curried, "curriedArguments"));
    }
    return parts;
  }

  private static List<String> names(Method method) {
    return Arrays.stream(method.getParameters()).flatMap(ClosureParameters::name).toList();
  }

  private static Stream<String> name(Parameter parameter) {
    ParameterName kept = parameter.getAnnotation(ParameterName.class);
    return kept != null
        ? Stream.of(kept.value())
        : Stream.of(parameter).filter(Parameter::isNamePresent).map(Parameter::getName);
  }

  /** Groovy has no getters for the curried arguments and their position. */
  private static Object field(CurriedClosure<?> curried, String name) {
    try {
      return Objects.requireNonNull(
          Contents.read(CurriedClosure.class.getDeclaredField(name), curried));
    } catch (NoSuchFieldException e) {
      throw new LinkageError("fixlab does not know this version of Groovy", e);
    }
  }
}
