package fixlab.dsl.internal.trace;

import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.graph.Term;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.codehaus.groovy.runtime.ScriptBytecodeAdapter;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;

/**
 * The methods that fixlab compiles Groovy's comparisons, {@code ?:}, {@code &&}, {@code ||} and
 * {@code !} to, since Groovy lets no type overload those. On a value that depends on the inputs
 * they are recorded as choices; on anything that is not fixed point they do just what Groovy does.
 */
public final class Conditions {
  private Conditions() {}

  /** Returns a Boolean, or a traced 1 or 0. */
  public static Object compare(String operator, @Nullable Object left, @Nullable Object right) {
    if (!areFixedOperands(left, right) || !(Traced.varies(left) || Traced.varies(right))) {
      return holds(operator, left, right);
    }
    Relation relation = Relation.of(operator).orElseThrow();
    return recorded((graph, trace) -> graph.compare(relation, trace.term(left), trace.term(right)));
  }

  /** Compares in code that must get a {@code boolean}, such as statically compiled code. */
  public static boolean holds(String operator, @Nullable Object left, @Nullable Object right) {
    if (areFixedOperands(left, right)) {
      return Relation.of(operator).orElseThrow().holds(order(left, right), 0);
    }
    return switch (operator) {
      case "==" -> ScriptBytecodeAdapter.compareEqual(left, right);
      case "!=" -> ScriptBytecodeAdapter.compareNotEqual(left, right);
      case "<" -> ScriptBytecodeAdapter.compareLessThan(left, right);
      case "<=" -> ScriptBytecodeAdapter.compareLessThanEqual(left, right);
      case ">" -> ScriptBytecodeAdapter.compareGreaterThan(left, right);
      default -> ScriptBytecodeAdapter.compareGreaterThanEqual(left, right);
    };
  }

  /** Returns {@code left <=> right}. */
  public static int order(@Nullable Object left, @Nullable Object right) {
    if (!areFixedOperands(left, right)) {
      return ScriptBytecodeAdapter.compareTo(left, right);
    }
    Format format = Operators.formatOf(Arrays.asList(left, right)).orElseThrow();
    return valueOf(left, format).compareTo(valueOf(right, format));
  }

  /** Returns whether the code for a true condition must run. */
  public static boolean mayBeTrue(@Nullable Object condition) {
    return Traced.varies(condition) || isTrue(condition);
  }

  /** Returns whether the code for a false condition must run. */
  public static boolean mayBeFalse(@Nullable Object condition) {
    return Traced.varies(condition) || !isTrue(condition);
  }

  /** Returns a condition as a Boolean unless it varies, so that its truth is asked only once. */
  public static @Nullable Object test(@Nullable Object condition) {
    return Traced.varies(condition) ? condition : (Object) isTrue(condition);
  }

  public static @Nullable Object choose(
      @Nullable Object condition, @Nullable Object then, @Nullable Object otherwise) {
    if (!Traced.varies(condition)) {
      return isTrue(condition) ? then : otherwise;
    }
    return recorded(
        (graph, trace) ->
            graph.choose(trace.term(condition), trace.term(then), trace.term(otherwise)));
  }

  public static Object and(@Nullable Object left, @Nullable Object right) {
    if (!Traced.varies(left) && !Traced.varies(right)) {
      return isTrue(left) && isTrue(right);
    }
    return recorded((graph, trace) -> graph.and(trace.term(left), trace.term(test(right))));
  }

  public static Object or(@Nullable Object left, @Nullable Object right) {
    if (!Traced.varies(left) && !Traced.varies(right)) {
      return isTrue(left) || isTrue(right);
    }
    return recorded((graph, trace) -> graph.or(trace.term(left), trace.term(test(right))));
  }

  public static Object not(@Nullable Object condition) {
    return Traced.varies(condition)
        ? recorded((graph, trace) -> graph.not(trace.term(condition)))
        : (Object) !isTrue(condition);
  }

  /** Guards the subject of {@code switch} or {@code in}, which would quietly match nothing. */
  public static <T extends @Nullable Object> T subject(T value) {
    Traced.settled(value);
    return value;
  }

  private static Traced recorded(BiFunction<GraphBuilder, Trace, Term.Value> step) {
    Trace trace = Trace.running();
    return new Traced(trace, step.apply(trace.graph(), trace), null);
  }

  private static boolean isTrue(@Nullable Object value) {
    return DefaultTypeTransformation.castToBoolean(value);
  }

  private static boolean areFixedOperands(@Nullable Object left, @Nullable Object right) {
    return Operators.isFixed(left)
        ? Operators.isFixed(right) || right instanceof Number
        : Operators.isFixed(right) && left instanceof Number;
  }

  /** A number becomes fixed point, as on the AVR; one beyond the format is simply larger. */
  private static BigDecimal valueOf(@Nullable Object value, Format format) {
    if (Traced.settled(value) instanceof Fix<?> fix) {
      return fix.toBigDecimal();
    }
    BigDecimal number = Numbers.decimal(value);
    boolean fits =
        number.compareTo(format.ofBits(Short.MIN_VALUE).toBigDecimal()) >= 0
            && number.compareTo(format.ofBits(Short.MAX_VALUE).toBigDecimal()) <= 0;
    return fits ? Operators.convert(number, format).toBigDecimal() : number;
  }
}
