package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.Fix;
import groovy.lang.Closure;
import groovy.lang.GroovyInterceptable;
import groovy.lang.GroovyObjectSupport;
import groovy.lang.Script;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.MethodClosure;
import org.jspecify.annotations.Nullable;

/**
 * What fixlab compiles around the user's calls, so that {@link LibraryRule} sees each one that goes
 * to Groovy or the JDK. {@code list.contains(x)} becomes {@code on(list).contains(x)}.
 */
public final class LibraryCalls {
  private static final List<Class<?>> UTILITIES =
      List.of(Math.class, StrictMath.class, Objects.class, Collections.class, Arrays.class);

  private LibraryCalls() {}

  /** Returns whether the class of this name is Groovy's or the JDK's. */
  public static boolean isLibrary(String type) {
    return Stream.of("java.", "javax.", "groovy.", "org.codehaus.groovy.", "org.apache.groovy.")
        .anyMatch(type::startsWith);
  }

  /**
   * Returns the receiver of a call that {@link LibraryRule#carries} values: outside a trace,
   * itself.
   */
  public static @Nullable Object onCarrier(@Nullable Object receiver) {
    return receiver instanceof Map || receiver instanceof Set || Trace.current().isPresent()
        ? on(receiver)
        : receiver;
  }

  /** Returns the receiver of any other call or, if the call needs a check, a stand-in for it. */
  public static @Nullable Object on(@Nullable Object receiver) {
    return receiver != null && needsCheck(receiver) ? new Checked(receiver) : receiver;
  }

  /** As {@link #on}, for the left side of an operator. */
  public static @Nullable Object onContainer(@Nullable Object left) {
    return Contents.isContainer(left) ? on(left) : left;
  }

  /**
   * As {@link #on}, for the left side of an operator that only a map, a set or a text could get
   * wrong.
   */
  public static @Nullable Object onKeyed(@Nullable Object left) {
    return left instanceof Map || left instanceof Set || left instanceof CharSequence
        ? on(left)
        : left;
  }

  /** Checks what is about to become a set, and returns it. */
  public static @Nullable Object forSet(@Nullable Object values) {
    return values != null && Contents.isContainer(values) ? checked(values, "toSet") : values;
  }

  /** Checks {@code left -= right}, and returns the right side. */
  public static @Nullable Object subtracted(@Nullable Object left, @Nullable Object right) {
    if (left != null && Contents.isContainer(left)) {
      checked(left, "minus", new @Nullable Object[] {right});
    }
    return right;
  }

  /** As {@link #on}, for {@code receivers*.method()}. */
  public static @Nullable Object onEach(@Nullable Object receivers) {
    return receivers instanceof List<?> list
        ? list.stream().map(LibraryCalls::on).toList()
        : receivers;
  }

  /** Checks a call whose receiver must keep its type, and returns that receiver. */
  public static <T extends @Nullable Object> T checked(
      T receiver, String method, @Nullable Object... arguments) {
    if (receiver != null && needsCheck(receiver)) {
      LibraryRule.check(receiver, method, arguments);
    }
    return receiver;
  }

  /** Checks an argument of a call that may go to the delegate of {@code with}, and returns it. */
  public static @Nullable Object forDelegate(
      @Nullable Object delegate, String method, @Nullable Object argument) {
    if (delegate != null
        && !InvokerHelper.getMetaClass(delegate).respondsTo(delegate, method).isEmpty()) {
      checked(delegate, method, new @Nullable Object[] {argument});
    }
    return argument;
  }

  /** Returns {@code receiver.&method}, with a check of each call if the method is a library's. */
  public static Object pointer(Object pointer) {
    if (pointer instanceof MethodClosure method
        && method.getOwner() instanceof Script script
        && script.getBinding().getVariables().get(method.getMethod())
            instanceof ClosureParameters.OfMethod ofAnyCell) {
      // Groovy's own pointer knows nothing of the parameters of an earlier cell's method.
      return script.getMetaClass().respondsTo(script, method.getMethod()).isEmpty()
          ? ofAnyCell
          : pointer;
    }
    return pointer instanceof MethodClosure method
            && isLibrary(method.getOwner())
            && !LibraryRule.carries(method.getMethod())
        ? new CheckedClosure(
            method,
            arguments -> checked(method.getOwner(), method.getMethod(), arguments),
            result -> {})
        : pointer;
  }

  /** Refuses to let a value that depends on the inputs into code whose calls cannot be checked. */
  public static void enterStatic(String use, @Nullable Object... values) {
    if (Trace.current().isPresent()) {
      LibraryRule.requireSettled(
          use + " in statically compiled code",
          Contents.deep(Arrays.stream(values), Integer.MAX_VALUE));
    }
  }

  /** Refuses a traced value in a method that was chosen over one for a fixed-point type. */
  public static void enterOverload(String method, @Nullable Object argument) {
    if (argument instanceof Traced) {
      throw Trace.refuse(
          new BadInputException(
              method
                  + " is overloaded for a fixed-point type, which a value inside avr(...) { } does not"
                  + " have; give that overload its own name, and declare its parameters with def"));
    }
  }

  /** Notes a call that gives another result each time. */
  public static @Nullable Object unrepeatable(String call, @Nullable Object result) {
    Trace.current()
        .ifPresent(
            trace ->
                trace
                    .effects()
                    .differsByRow(
                        call
                            + " would give all rows one value, since the closure runs once; make it an input, as noise: random(1000)"));
    return result;
  }

  /** Returns a value of the class that a traced one has on every row, for {@code instanceof}. */
  public static @Nullable Object typed(@Nullable Object value) {
    return value instanceof Traced traced ? traced.example() : value;
  }

  /** Returns a fixed-point value as a plain number, for a cast; all else stays as it is. */
  public static @Nullable Object number(@Nullable Object value) {
    return Traced.settled(value) instanceof Fix<?> fix ? fix.toBigDecimal() : value;
  }

  /** Returns an argument of {@code printf} in a form that {@code %f} takes. */
  public static @Nullable Object printable(@Nullable Object value) {
    if (value instanceof List<?> list && list.stream().anyMatch(Operators::isFixed)) {
      return list.stream().map(LibraryCalls::printable).toList();
    }
    return Traced.varies(value) ? value : number(value);
  }

  private static boolean needsCheck(Object receiver) {
    if (Trace.current().isPresent()) {
      return isLibrary(receiver) || Operators.isFixed(receiver);
    }
    return receiver instanceof Class<?> type
        ? UTILITIES.contains(type)
        : (Contents.isContainer(receiver) || receiver instanceof Iterator) && isLibrary(receiver);
  }

  private static boolean isLibrary(Object receiver) {
    Class<?> type = receiver instanceof Class<?> named ? named : receiver.getClass();
    return !(receiver instanceof Closure)
        && (type.isArray() || isLibrary(type.getName()) || receiver instanceof CharSequence);
  }

  /** Stands in for a receiver during one call. */
  private static final class Checked extends GroovyObjectSupport implements GroovyInterceptable {
    private final Object receiver;

    Checked(Object receiver) {
      this.receiver = receiver;
    }

    @Override
    public @Nullable Object invokeMethod(String method, Object given) {
      Object[] arguments = InvokerHelper.asArray(given).clone();
      int last = arguments.length - 1;
      if ((receiver == Math.class || receiver == StrictMath.class)
          && Arrays.stream(arguments).anyMatch(Operators::isFixed)) {
        throw new BadInputException(
            "Math.%s takes plain numbers; use fixlab's functions, not Math's, as sin(x) or x**2, or convert with x as double"
                .formatted(method));
      }
      Object target = method.equals("getClass") ? typed(receiver) : receiver;
      boolean compares = LibraryRule.BY_CLOSURE.contains(method);
      if (compares && last >= 0 && arguments[last] instanceof Closure<?> key) {
        arguments[last] = new CheckedClosure(key, any -> {}, LibraryRule.oneByOne(method));
      } else if (receiver instanceof Iterator<?> items && (compares || method.equals("toSet"))) {
        target =
            StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, 0), false)
                .peek(LibraryRule.oneByOne(method, arguments))
                .iterator();
      } else if (Operators.isFixed(receiver)
          ? method.matches("equals|is|isCase")
          : !(receiver instanceof Number && OperatorMethods.isOperator(method))) {
        LibraryRule.check(receiver, method, arguments);
      }
      Trace.current().ifPresent(trace -> trace.effects().called(receiver));
      return InvokerHelper.invokeMethod(target, method, arguments);
    }
  }

  /** A closure, with a check before and after each call. */
  private static final class CheckedClosure extends Closure<@Nullable Object> {
    private static final long serialVersionUID = 1;
    private final Closure<?> inner;
    private final transient Consumer<Object[]> before;
    private final transient Consumer<@Nullable Object> after;

    CheckedClosure(Closure<?> inner, Consumer<Object[]> before, Consumer<@Nullable Object> after) {
      super(inner);
      this.inner = inner;
      this.before = before;
      this.after = after;
      parameterTypes = inner.getParameterTypes();
      maximumNumberOfParameters = inner.getMaximumNumberOfParameters();
    }

    @Override
    public @Nullable Object call(Object... arguments) {
      before.accept(arguments);
      Object result = inner.call(arguments);
      after.accept(result);
      return result;
    }

    @SuppressWarnings({"UnusedMethod", "EffectivelyPrivate"}) // Groovy calls it.
    public @Nullable Object doCall(Object... arguments) {
      return call(arguments);
    }
  }
}
