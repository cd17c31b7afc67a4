package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Parser;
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
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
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
      List.of(Objects.class, Collections.class, Arrays.class);

  private static final Pattern UNREPEATABLE =
      Pattern.compile(
          "(Strict)?Math.random|(ThreadLocal|Secure)Random\\..*|UUID.randomUUID"
              + "|System.(nanoTime|currentTimeMillis)|(Instant|\\w*Time).now");

  private static final Map<String, String> IN_PLACE_OF_MATH =
      Map.of(
          "rint", "write round(x)",
          "signum", "write (x > 0) - (x < 0)",
          "cbrt", "write x**(1/3)",
          "toRadians", "write x * (pi/180), or sind(x) and cosd(x)",
          "toDegrees", "write x * (180/pi)",
          "log1p", "write log(1 + x)",
          "expm1", "write exp(x) - 1");

  private LibraryCalls() {}

  /** Returns whether the class of this name is Groovy's, the JDK's or Tablesaw's. */
  public static boolean isLibrary(String type) {
    return Stream.of(
            "java.",
            "javax.",
            "groovy.",
            "org.codehaus.groovy.",
            "org.apache.groovy.",
            "tech.tablesaw.")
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

  /** As {@link #on}, for {@code equals}, which Groovy also writes for the user's classes. */
  public static @Nullable Object onEquals(@Nullable Object receiver, @Nullable Object other) {
    if (Contents.isOwnObject(receiver) && other != null) {
      LibraryRule.checkOperands("equals", Objects.requireNonNull(receiver), other);
    }
    return on(receiver);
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

  /** Refuses a fixed-point value as the argument of one of {@code Math}'s methods. */
  public static @Nullable Object forMath(String method, @Nullable Object argument) {
    if (Operators.isFixed(argument)) {
      throw new BadInputException(
          "Math.%s takes plain numbers; use fixlab's functions, not Math's: %s; or convert with x as double"
              .formatted(
                  method,
                  IN_PLACE_OF_MATH.getOrDefault(
                      method,
                      Parser.isBuiltIn(method)
                          ? "write "
                              + method
                              + (method.matches("min|max|pow|atan2|hypot")
                                  ? "(a, b)"
                                  : method.equals("clamp") ? "(x, low, high)" : "(x)")
                          : "they are " + String.join(", ", Parser.functionNames()))));
    }
    return argument;
  }

  /** Refuses an operand of {@code ===} or {@code =~} that depends on the inputs. */
  public static @Nullable Object forOperator(String operator, @Nullable Object operand) {
    if (Traced.showsThrough(operand)) {
      throw Traced.needsOneValue(operator);
    }
    return operand;
  }

  /** Returns a call's result, after what was evaluated to check it. */
  public static @Nullable Object after(@Nullable Object check, @Nullable Object result) {
    return result;
  }

  public static boolean isTracing() {
    return Trace.current().isPresent();
  }

  /** Returns whether a call such as {@code Math.random} gives another result each time. */
  public static boolean isUnrepeatable(String call) {
    return UNREPEATABLE.matcher(call).matches();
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
    if (delegate != null) {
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
            && (!LibraryRule.carries(method.getMethod()) || Snapshots.advances(method.getOwner()))
        ? new CheckedClosure(
            method,
            arguments ->
                noteCall(
                    checked(method.getOwner(), method.getMethod(), arguments),
                    method.getMethod(),
                    arguments),
            result -> {})
        : pointer;
  }

  /** Refuses to let a value that depends on the inputs into code whose calls cannot be checked. */
  public static void enterStatic(String use, @Nullable Object... values) {
    LibraryRule.requireSettled(
        use + " in statically compiled code",
        Contents.deep(Arrays.stream(values), Integer.MAX_VALUE));
  }

  /** Refuses a traced value in a method that was chosen over one for a fixed-point type. */
  public static void enterOverload(String method, boolean forTruth, @Nullable Object argument) {
    if (argument instanceof Traced && Traced.isTruth(argument) == forTruth) {
      throw Trace.refuse(
          new BadInputException(
              method
                  + " is overloaded for "
                  + (forTruth ? "boolean" : "a fixed-point type")
                  + ", which a value inside avr(...) { } does not"
                  + " have; give that overload its own name, and declare its parameters with def"));
    }
  }

  /** Notes a call that gives another result each time. */
  public static <T extends @Nullable Object> T unrepeatable(String call, T result) {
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
    return Operators.isFixed(value) ? Operators.word(value).orElseThrow().toBigDecimal() : value;
  }

  /** Returns an argument of {@code printf} in a form that {@code %f} takes. */
  public static @Nullable Object printable(@Nullable Object value) {
    if (value instanceof List<?> list && list.stream().anyMatch(Operators::isFixed)) {
      return list.stream().map(LibraryCalls::printable).toList();
    }
    return Traced.varies(value) ? value : number(value);
  }

  /** Tells a running trace what a library's method may move on, or draw at random. */
  private static void noteCall(Object receiver, String method, Object[] arguments) {
    Trace.current()
        .ifPresent(
            trace -> {
              trace.effects().called(receiver);
              Arrays.stream(arguments).filter(Objects::nonNull).forEach(trace.effects()::called);
              String call =
                  (receiver instanceof Class<?> type ? type : receiver.getClass()).getSimpleName()
                      + "."
                      + method;
              if (isUnrepeatable(call)
                  || (method.startsWith("shuffle")
                      && Arrays.stream(arguments).noneMatch(RandomGenerator.class::isInstance))) {
                unrepeatable(call + "()", receiver);
              }
            });
  }

  private static boolean needsCheck(Object receiver) {
    if (Trace.current().isPresent()) {
      return isLibrary(receiver) || Contents.isContainer(receiver) || Operators.isFixed(receiver);
    }
    return receiver instanceof Class<?> type
        ? UTILITIES.contains(type)
        : Contents.isContainer(receiver) || (receiver instanceof Iterator && isLibrary(receiver));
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

      if (method.equals("getClass")) {
        return Objects.requireNonNull(typed(receiver)).getClass();
      }
      Object target = receiver;
      boolean compares = LibraryRule.BY_CLOSURE.contains(method);
      if (compares && last >= 0 && arguments[last] instanceof Closure<?> key) {
        arguments[last] = new CheckedClosure(key, any -> {}, LibraryRule.oneByOne(method));
      } else if (method.startsWith("findResult")
          && last >= 0
          && arguments[last] instanceof Closure<?> mapper) {
        arguments[last] = new CheckedClosure(mapper, any -> {}, Conditions::definite);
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
      noteCall(receiver, method, arguments);
      return InvokerHelper.invokeMethod(target, method, arguments);
    }
  }

  /** A closure, with a check before and after each call. */
  private static final class CheckedClosure extends Closure<@Nullable Object>
      implements GroovyInterceptable {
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

    /** Groovy's own choice of a method would spread an item that is an array. */
    @Override
    public @Nullable Object invokeMethod(String name, Object arguments) {
      return name.equals("call")
          ? call(InvokerHelper.asArray(arguments))
          : super.invokeMethod(name, arguments);
    }

    @SuppressWarnings({"UnusedMethod", "EffectivelyPrivate"}) // Groovy calls it.
    public @Nullable Object doCall(Object... arguments) {
      return call(arguments);
    }
  }
}
