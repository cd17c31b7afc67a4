package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import groovy.lang.Closure;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a traced closure changes. It runs once for all rows, so it may not use a value that
 * it leaves changed for the next row. Both arms of a choice run, so what one changes is no longer
 * known.
 */
final class SideEffects {
  private final Map<Key, Variable> variables = new HashMap<>();
  private final Scope whole = new Scope();
  private final Deque<Scope> arms = new ArrayDeque<>();
  private Optional<BadInputException> differsByRow = Optional.empty();

  private record Key(VariableUses.@Nullable Frame frame, String name) {
    boolean isOlderThan(Scope scope) {
      return frame == null || frame.start < scope.start;
    }
  }

  private static final class Variable {
    /** Whether its value no longer comes from before the trace. */
    boolean isRenewed;

    boolean isChanged;
    boolean wasUsedUnrenewed;

    /** The refusal for using it, while its value depends on which arm was taken. */
    @Nullable BadInputException unknown;
  }

  /**
   * The whole trace or an arm, with the variables and objects from before it that it has touched.
   */
  private static final class Scope {
    final long start = VariableUses.tick();
    final Snapshots objects = new Snapshots();
    final Map<Key, BadInputException> assigned = new HashMap<>();
    final Set<Key> renewed = new HashSet<>();
  }

  /** Notes a variable's value; one that is not {@code used} is only stored into, or counted up. */
  void read(VariableUses.@Nullable Frame frame, String name, @Nullable Object value, boolean used) {
    Key key = new Key(frame, name);
    Variable variable = variables.computeIfAbsent(key, any -> new Variable());
    if (used && variable.unknown != null) {
      throw Trace.refuse(variable.unknown);
    }
    // Only the inputs and the state are traced before anything is assigned.
    variable.isRenewed |=
        !key.isOlderThan(whole) || (value instanceof Traced && !variable.isChanged);
    if (!variable.isRenewed) {
      variable.wasUsedUnrenewed |= used;
      whole.objects.take(value, used, () -> carried(name));
      requireNotCarried(name, variable);
    }
    for (Scope arm : arms) {
      if (key.isOlderThan(arm) && !arm.renewed.contains(key)) {
        arm.objects.take(value, true, () -> changedInArm(name));
      }
    }
  }

  /** Notes an assignment, which {@code renews} the variable unless it builds on the old value. */
  void write(VariableUses.@Nullable Frame frame, String name, boolean renews) {
    Key key = new Key(frame, name);
    Variable variable = variables.computeIfAbsent(key, any -> new Variable());
    variable.isChanged = true;
    variable.isRenewed |= renews;
    variable.unknown = renews ? null : variable.unknown;
    requireNotCarried(name, variable);
    for (Scope arm : arms) {
      if (key.isOlderThan(arm)) {
        arm.assigned.computeIfAbsent(key, any -> changedInArm(name));
        if (renews) {
          arm.renewed.add(key);
        }
      }
    }
  }

  /** Notes the objects that a closure reaches without a variable. */
  void enter(Closure<?> closure) {
    whole.objects.take(closure, true, () -> carried("an object of the closure's"));
  }

  /** Notes a call of a library's method. */
  void called(Object receiver) {
    whole.objects.called(receiver);
    arms.forEach(arm -> arm.objects.called(receiver));
  }

  /** Returns whether a variable of the script has a value that this trace has given it. */
  boolean isRenewed(String name) {
    Variable variable = variables.get(new Key(null, name));
    return variable != null && variable.isRenewed && variable.isChanged && variable.unknown == null;
  }

  /** Starts an arm, and returns how many it lies in. */
  int enterArm(@Nullable Object self) {
    arms.push(new Scope());
    arms.element().objects.take(self, true, () -> changedInArm("a field of this"));
    return arms.size() - 1;
  }

  /**
   * Ends all arms below a depth. What they have assigned is no longer known, but for the inputs and
   * the state, which their branch merges.
   *
   * @return makes those variables unknown once more
   */
  Runnable leaveArms(int depth, Predicate<String> isMerged) {
    Map<Key, BadInputException> assigned = new HashMap<>();
    while (arms.size() > depth) {
      Scope arm = arms.pop();
      arm.objects
          .firstChange(false)
          .ifPresent(
              refusal -> {
                throw Trace.refuse(refusal);
              });
      assigned.putAll(arm.assigned);
    }
    assigned.keySet().removeIf(key -> key.isOlderThan(whole) && isMerged.test(key.name()));
    Runnable spoil =
        () ->
            assigned.forEach(
                (key, refusal) ->
                    variables.computeIfAbsent(key, any -> new Variable()).unknown = refusal);
    spoil.run();
    return spoil;
  }

  void leaveArm() {
    leaveArms(arms.size() - 1, name -> false);
  }

  /** Notes why the graph is right for a single row only. */
  void differsByRow(String reason) {
    differsByRow = differsByRow.or(() -> Optional.of(new BadInputException(reason)));
  }

  /** Ends the trace, and returns the refusal for more than one row, if there is one. */
  Optional<BadInputException> finish(Collection<String> state) {
    if (!arms.isEmpty()) {
      throw new BadInputException(
          "an arm of a choice on the inputs threw an exception, and the AVR has none; give both arms a value");
    }
    variables.forEach(
        (key, variable) -> {
          if (variable.unknown != null && state.contains(key.name())) {
            throw variable.unknown;
          }
        });
    return differsByRow.or(() -> whole.objects.firstChange(true));
  }

  private void requireNotCarried(String name, Variable variable) {
    if (variable.isChanged && variable.wasUsedUnrenewed) {
      differsByRow = differsByRow.or(() -> Optional.of(carried(name)));
    }
  }

  private static BadInputException carried(String name) {
    return new BadInputException(
        name
            + " would carry a value from row to row, and the closure runs only once; it belongs in state, as avr(state: [%s: 0], ...), or else inside the closure"
                .formatted(name.matches("\\w+") ? name : "y"));
  }

  private static BadInputException changedInArm(String name) {
    return new BadInputException(
        name
            + " is changed in an arm of a choice on the inputs, and both arms run; assign a local variable or the state in an if, or assign the choice, as y = condition ? a : y");
  }
}
