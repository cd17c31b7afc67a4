package fixlab.dsl.internal.trace;

import groovy.lang.Script;
import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What fixlab compiles around each use of a variable that can outlast a trace or an arm of a
 * choice. During a trace these tell its {@link SideEffects}; each returns the value that it is
 * given.
 */
public final class VariableUses {
  /**
   * Advances when a trace or an arm starts. It is global because frames outlive traces and threads.
   */
  private static final AtomicLong CLOCK = new AtomicLong();

  private VariableUses() {}

  /** One run of a method or a closure, to which its local variables belong. */
  static final class Frame implements Serializable {
    private static final long serialVersionUID = 1;
    final long start = CLOCK.get();
  }

  /** Returns the frame of a method or a closure that starts now. Other variables have null. */
  public static Object frame() {
    return new Frame();
  }

  public static @Nullable Object read(@Nullable Object frame, String name, @Nullable Object value) {
    Trace.current().ifPresent(trace -> trace.effects().read((Frame) frame, name, value, true));
    return value;
  }

  /** Reads a variable only to store something in its value, as {@code log << x} does. */
  public static @Nullable Object store(
      @Nullable Object frame, String name, @Nullable Object value) {
    Trace.current().ifPresent(trace -> trace.effects().read((Frame) frame, name, value, false));
    return value;
  }

  public static @Nullable Object write(
      @Nullable Object frame, String name, @Nullable Object value) {
    Trace.current().ifPresent(trace -> trace.effects().write((Frame) frame, name, true));
    return value;
  }

  /** Follows {@code +=} and its kin, after the old value has gone through read or store. */
  public static @Nullable Object update(
      @Nullable Object frame, String name, @Nullable Object old, @Nullable Object value) {
    Trace.current().ifPresent(trace -> trace.effects().write((Frame) frame, name, false));
    return value;
  }

  /** Reads the script's variable of this name, if there is one: a call may go to its closure. */
  public static @Nullable Object callee(@Nullable Object self, String name) {
    if (Trace.current().isPresent()
        && self instanceof Script script
        && (script.getBinding().hasVariable(name)
            || script.getMetaClass().hasProperty(script, name) != null)) {
      return read(null, name, script.getProperty(name));
    }
    return null;
  }

  static long tick() {
    return CLOCK.incrementAndGet();
  }
}
