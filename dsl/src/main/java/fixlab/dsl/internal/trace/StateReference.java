package fixlab.dsl.internal.trace;

import fixlab.fixcore.word.QFormat;
import groovy.lang.Reference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable of a step function. As in expression text, what it is assigned takes its format. */
final class StateReference extends Reference<Object> {
  private static final long serialVersionUID = 1;

  private final String name;
  private final transient Trace trace;
  private transient @Nullable Object given;

  StateReference(String name, Object initial, Trace trace) {
    super(initial);
    this.name = name;
    this.trace = trace;
  }

  @Override
  public void set(@Nullable Object value) {
    QFormat own = trace.graph().typing().of(name);
    given = value;
    QFormat format =
        Operators.isFixed(value) ? trace.graph().formatOf(List.of(trace.term(value))) : own;
    boolean staysAsItIs = format.equals(own) || (format.hasRoutines() && own.hasRoutines());
    super.set(staysAsItIs ? value : Operators.fix(value, own));
  }

  /**
   * Returns what it holds in place of a value that it was just assigned, and any other as it is.
   */
  @SuppressWarnings("ReferenceEquality") // The value of an assignment is that very object.
  Object held(Object value) {
    return value == given && value instanceof Traced ? get() : value;
  }
}
