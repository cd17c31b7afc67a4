package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.graph.Term;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.InvokerHelper;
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

    boolean varies = Traced.varies(left) || Traced.varies(right);
    definite(left);
    definite(right);
    if (varies
        && (left instanceof Boolean || right instanceof Boolean)
        && !(Traced.isTruth(left) && Traced.isTruth(right))) {
      throw new BadInputException("a number is never equal to true or false; compare it with 0");
    }
    if (varies
        && (areFixedOperands(left, right) || (Traced.isTruth(left) && Traced.isTruth(right)))) {
      Relation relation = Relation.of(operator).orElseThrow();
      return truth((graph, trace) -> graph.compare(relation, trace.term(left), trace.term(right)));
    }
    if (areFixedOperands(left, right)) {
      return Relation.of(operator).orElseThrow().holds(order(left, right), 0);
    }
    if ((operator.equals("==") || operator.equals("!=")) && ItemComparison.applies(left, right)) {
      Object equal = ItemComparison.equal(left, right);
      return operator.equals("==") ? equal : not(equal);
    }
    return compareAsGroovy(operator, left, right);
  }

  /** Compares in code that must get a {@code boolean}, such as statically compiled code. */
  public static boolean holds(String operator, @Nullable Object left, @Nullable Object right) {
    return isTrue(compare(operator, left, right));
  }

  private static boolean compareAsGroovy(
      String operator, @Nullable Object left, @Nullable Object right) {
    requireComparable(operator, left, right);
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
      requireComparable("<=>", left, right);
      return ScriptBytecodeAdapter.compareTo(left, right);
    }
    Optional<Word> one = Operators.word(left);
    Optional<Word> other = Operators.word(right);
    QFormat format = one.or(() -> other).orElseThrow().format();
    return one.map(Word::toBigDecimal)
        .orElseGet(() -> Operators.beside(Numbers.decimal(left), format))
        .compareTo(
            other
                .map(Word::toBigDecimal)
                .orElseGet(() -> Operators.beside(Numbers.decimal(right), format)));
  }

  /** Returns {@code value in candidates}: a Boolean, or a traced 1 or 0. */
  public static Object isIn(@Nullable Object value, @Nullable Object candidates) {
    if (areFixedOperands(value, candidates) || Traced.varies(candidates)) {
      return compare("==", value, candidates);
    }
    if (candidates instanceof Class<?> type) {
      return DefaultGroovyMethods.isCase(type, LibraryCalls.typed(value));
    }
    if (ItemComparison.appliesToItems(value, candidates)) {
      return ItemComparison.isAmong(value, candidates);
    }
    Object[] argument = {value};
    return candidates == null
        ? value == null
        : isTrue(
            InvokerHelper.invokeMethod(
                LibraryCalls.checked(candidates, "isCase", argument), "isCase", argument));
  }

  /** As {@link #isIn}, in code that must get a {@code boolean}. */
  public static boolean holdsIn(@Nullable Object value, @Nullable Object candidates) {
    return isTrue(isIn(value, candidates));
  }

  /** Returns what follows {@code case}, in a form that matches as {@link #isIn} does. */
  public static Object label(@Nullable Object candidates) {
    return new CaseLabel(candidates);
  }

  /** A label of a {@code switch}. */
  public record CaseLabel(@Nullable Object candidates) {
    /** Groovy calls this. */
    public boolean isCase(@Nullable Object value) {
      return holdsIn(value, candidates);
    }
  }

  /** Starts an arm of a choice, in code that belongs to {@code self}, and returns the condition. */
  public static @Nullable Object enterArm(@Nullable Object condition, @Nullable Object self) {
    if (Traced.varies(condition)) {
      Trace.running().effects().enterArm(self);
    }
    return condition;
  }

  /** Ends an arm of a choice, and returns its value. */
  public static @Nullable Object leaveArm(@Nullable Object condition, @Nullable Object value) {
    if (Traced.varies(condition)) {
      Trace.running().effects().leaveArm();
    }
    return value;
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
    Trace trace = Trace.running();
    Term.Value node =
        trace.graph().choose(trace.term(condition), trace.term(then), trace.term(otherwise));
    return new Traced(trace, node, null, Traced.isTruth(then) && Traced.isTruth(otherwise));
  }

  /**
   * Returns what a name holds after a branch. Where the AVR cannot choose between the two, that is
   * a value which refuses any use.
   */
  @SuppressWarnings("ReferenceEquality") // An arm that has not touched it has left the same object.
  static @Nullable Object merge(
      Object condition, @Nullable Object then, @Nullable Object otherwise, String name) {
    if (then == otherwise
        || (!(then instanceof Traced)
            && !(otherwise instanceof Traced)
            && then instanceof Comparable
            && then.equals(otherwise))) {
      return then;
    }
    if (then instanceof List<?> one
        && otherwise instanceof List<?> other
        && one.size() == other.size()) {
      return IntStream.range(0, one.size())
          .<@Nullable Object>mapToObj(i -> merge(condition, one.get(i), other.get(i), name))
          .toList();
    }
    boolean areValues =
        Stream.of(then, otherwise)
            .allMatch(
                each ->
                    !Traced.isUnusable(each)
                        && (Operators.isFixed(each)
                            || each instanceof Number
                            || each instanceof Boolean));
    return areValues
        ? choose(condition, then, otherwise)
        : ((Traced) condition)
            .unusable(
                name
                    + " must be a number on both sides of an if on the inputs; give it a value before the if, or add an else");
  }

  /** Refuses a value that a branch could not merge, which may be null or text on some rows. */
  public static @Nullable Object definite(@Nullable Object value) {
    if (Traced.isUnusable(value)) {
      ((Traced) Objects.requireNonNull(value)).node();
    }
    return value;
  }

  public static Object and(@Nullable Object left, @Nullable Object right) {
    if (!Traced.varies(left) && !Traced.varies(right)) {
      return isTrue(left) && isTrue(right);
    }
    return truth((graph, trace) -> graph.and(trace.term(left), trace.term(test(right))));
  }

  public static Object or(@Nullable Object left, @Nullable Object right) {
    if (!Traced.varies(left) && !Traced.varies(right)) {
      return isTrue(left) || isTrue(right);
    }
    return truth((graph, trace) -> graph.or(trace.term(left), trace.term(test(right))));
  }

  public static Object not(@Nullable Object condition) {
    return Traced.varies(condition)
        ? truth((graph, trace) -> graph.not(trace.term(condition)))
        : (Object) !isTrue(condition);
  }

  /**
   * Refuses a value that depends on the inputs, as the subject of {@code switch} or the end of a
   * range.
   */
  public static <T extends @Nullable Object> T subject(T value) {
    Traced.settled(value);
    return value;
  }

  /**
   * Groovy may compare the contents of lists and of the user's objects, or text made from a value.
   */
  private static void requireComparable(
      String operator, @Nullable Object left, @Nullable Object right) {
    if (!Operators.isFixed(left) && !Operators.isFixed(right) && left != null && right != null) {
      LibraryRule.checkOperands(operator, left, right);
    }
  }

  private static Traced truth(BiFunction<GraphBuilder, Trace, Term.Value> step) {
    Trace trace = Trace.running();
    return new Traced(trace, step.apply(trace.graph(), trace), null, true);
  }

  private static boolean isTrue(@Nullable Object value) {
    return DefaultTypeTransformation.castToBoolean(value);
  }

  private static boolean areFixedOperands(@Nullable Object left, @Nullable Object right) {
    return Operators.isFixed(left)
        ? Operators.isFixed(right) || right instanceof Number
        : Operators.isFixed(right) && left instanceof Number;
  }
}
