package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Term;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.operation.Boxes;
import groovy.lang.MissingMethodException;
import java.util.List;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * A value inside {@code avr(...) { }}: a node of the graph, standing for every row at once.
 * Whatever would need its one value is refused, since that would record one row's answer for all.
 */
public final class Traced implements Comparable<Traced> {
  private static final String UNKNOWN = "(a value that depends on the inputs)";

  private final Trace trace;
  private final Term.Value node;
  private final @Nullable Object constant;
  private final boolean isTruth;
  private String problem = "";

  /** Creates a value; {@code constant} is what it is on every row, if no input bears on it. */
  Traced(Trace trace, Term.Value node, @Nullable Object constant) {
    this(trace, node, constant, false);
  }

  /** Creates a value that, if {@code isTruth}, is 1 or 0 where Groovy would have a Boolean. */
  Traced(Trace trace, Term.Value node, @Nullable Object constant, boolean isTruth) {
    this.isTruth = isTruth;
    this.trace = trace;
    this.node = node;
    this.constant = constant;
  }

  /** Returns a traced constant as its value, refuses one that varies, and passes all else. */
  public static @Nullable Object settled(@Nullable Object value) {
    return value instanceof Traced traced ? traced.value() : value;
  }

  static boolean varies(@Nullable Object value) {
    return value instanceof Traced traced && traced.constant == null;
  }

  /** Returns whether a value varies, or is text that was made from one that does. */
  static boolean showsThrough(@Nullable Object value) {
    return varies(value)
        || (value instanceof CharSequence text && text.toString().contains(UNKNOWN));
  }

  /** Returns whether two traces have left these, which a later one cannot tell apart. */
  static boolean areAlikeLeftovers(@Nullable Object one, @Nullable Object other) {
    return one instanceof Traced first
        && other instanceof Traced second
        && !first.trace.equals(second.trace)
        && first.node.equals(second.node);
  }

  static boolean isTruth(@Nullable Object value) {
    return value instanceof Boolean || (value instanceof Traced traced && traced.isTruth);
  }

  /** Returns the refusal for something that would record one row's answer for all. */
  static BadInputException needsOneValue(String subject) {
    String mend =
        subject.matches("in|contains.*")
            ? "write x in [1, 2] for a list, and x >= 0 && x <= 2 for a range"
            : "to choose on the AVR, use min, max, condition ? a : b with no assignment in it, or an if without break or continue";
    return Trace.refuse(
        new BadInputException(subject + " needs one value, but it depends on the inputs; " + mend));
  }

  /** Returns some value of the class that this one stands for. */
  Object example() {
    return isTruth ? (Object) true : Boxes.box(trace.graph().formatOf(List.of(node())).word(0));
  }

  Trace trace() {
    return trace;
  }

  Term.Value node() {
    if (!problem.isEmpty()) {
      throw Trace.refuse(new BadInputException(problem));
    }
    return node;
  }

  /** Returns a value that depends on this one, and that nothing may use, for a reason. */
  Traced unusable(String reason) {
    Traced value = new Traced(trace, node, null);
    value.problem = reason;
    return value;
  }

  static boolean isUnusable(@Nullable Object value) {
    return value instanceof Traced traced && !traced.problem.isEmpty();
  }

  /** Groovy calls this for operators and for the methods of {@code Fix88}. */
  public Object methodMissing(String name, Object arguments) {
    Object[] others = (Object[]) arguments;
    if (isTruth
        && others.length == 1
        && isTruth(others[0])
        && List.of("and", "or", "xor").contains(name)) {
      return name.equals("xor")
          ? Conditions.compare("!=", this, others[0])
          : name.equals("or") ? Conditions.or(this, others[0]) : Conditions.and(this, others[0]);
    }
    return OperatorMethods.find(name, others.length)
        .map(method -> method.apply(this, others))
        .orElseThrow(() -> new MissingMethodException(name, Traced.class, others));
  }

  public Object getFix88() {
    return methodMissing("toFix88", new Object[0]);
  }

  public Object getFix412() {
    return methodMissing("toFix412", new Object[0]);
  }

  /** Groovy calls this for {@code as}. */
  public Object asType(Class<?> type) {
    return type.isInstance(example()) ? this : InvokerHelper.invokeMethod(value(), "asType", type);
  }

  public boolean asBoolean() {
    return doubleValue() != 0;
  }

  public double doubleValue() {
    return Numbers.toDouble(value());
  }

  /** Groovy picks this for a comparison with a number, where a cast error would mean "unequal". */
  public int compareTo(Number other) {
    return Conditions.order(this, other);
  }

  @Override
  public int compareTo(Traced other) {
    return Conditions.order(this, other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return value().equals(settled(other));
  }

  @Override
  public int hashCode() {
    return value().hashCode();
  }

  @Override
  public String toString() {
    return constant == null ? UNKNOWN : constant.toString();
  }

  private Object value() {
    if (constant == null) {
      throw needsOneValue("this");
    }
    return constant;
  }
}
