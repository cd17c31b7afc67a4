package fixlab.dsl.internal.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One {@code if} whose condition depends on the inputs. Both arms run, from the same values, and
 * what they leave is merged into choices. {@code BranchRewriter} writes the calls; where the
 * condition does not vary there is no branch, but a Boolean.
 */
public final class Branch {
  private final Trace trace;
  private final Object condition;
  private final Exits exits;
  private final @Nullable Object self;
  private final Map<String, Object> state;
  private final List<Exits.Exit> earlier;
  private final Map<String, @Nullable Object> saved = new HashMap<>();
  private final List<Arm> arms = new ArrayList<>();
  private int depth;

  /** What an arm has left. */
  private static final class Arm {
    final Map<String, @Nullable Object> variables = new HashMap<>();
    Map<String, Object> state = Map.of();
    List<Exits.Exit> exits = List.of();
    Runnable spoil = () -> {};

    /** Where it returns on all its paths. */
    Exits.@Nullable Exit end;
  }

  private Branch(Object condition, Exits exits, @Nullable Object self) {
    this.trace = Trace.running();
    this.condition = condition;
    this.exits = exits;
    this.self = self;
    this.state = trace.variables().snapshot();
    this.earlier = exits.enterBranch();
  }

  /** Returns a branch, or else the condition's truth. */
  public static Object of(
      @Nullable Object condition, @Nullable Object exits, @Nullable Object self) {
    Object test = Objects.requireNonNull(Conditions.test(condition));
    return Traced.varies(test) ? new Branch(test, Exits.of(exits), self) : test;
  }

  public static boolean varies(Object branch) {
    return branch instanceof Branch;
  }

  /** Returns whether a name that is no local variable has a value from within the trace. */
  public static boolean isKnown(Object branch, String name) {
    Trace trace = ((Branch) branch).trace;
    return !trace.variables().has(name) && trace.effects().isRenewed(name);
  }

  /** Notes what a variable holds before the arms, or at the end of one. */
  public static void keep(Object branch, String name, @Nullable Object value) {
    Branch own = (Branch) branch;
    (own.arms.isEmpty() ? own.saved : own.arms.get(own.arms.size() - 1).variables).put(name, value);
  }

  /** Returns whether an arm is to run, and if both do, starts it. */
  public static boolean enter(Object branch, boolean arm) {
    if (!(branch instanceof Branch own)) {
      return branch.equals(arm);
    }
    own.arms.add(new Arm());
    own.depth = own.trace.effects().enterArm(own.self);
    return true;
  }

  /** Takes a return in an arm. Where only one arm runs, that is for a branch further out. */
  public static void returned(Object branch, Exits.Returned signal) {
    if (!(branch instanceof Branch own)) {
      throw signal;
    }
    own.arms.get(own.arms.size() - 1).end = signal.exit();
  }

  /** Ends an arm, and gives the inputs and the state the values that they had before it. */
  public static void leave(Object branch) {
    Branch own = (Branch) branch;
    Arm arm = own.arms.get(own.arms.size() - 1);
    arm.state = own.trace.variables().snapshot();
    arm.exits = own.exits.leaveArm();
    arm.spoil = own.trace.effects().leaveArms(own.depth, own.trace.variables()::has);
    own.trace.variables().restore(own.state);
  }

  public static boolean isSaved(Object branch, String name) {
    return ((Branch) branch).saved.containsKey(name);
  }

  public static @Nullable Object saved(Object branch, String name) {
    return ((Branch) branch).saved.get(name);
  }

  /** Merges the inputs, the state and the returns; returns whether both arms have returned. */
  public static boolean merge(Object branch) {
    return ((Branch) branch).merge();
  }

  private boolean merge() {
    Arm then = arms.get(0);
    Arm otherwise = arms.get(1);
    then.spoil.run();
    List<Exits.Exit> all = new ArrayList<>(earlier);
    if (then.end != null && otherwise.end != null) {
      exits.leaveBranch(all, false, self);
      trace.variables().restore(whole().state());
      return true;
    }
    all.addAll(exitsOf(then, condition));
    all.addAll(exitsOf(otherwise, Conditions.not(condition)));
    exits.leaveBranch(all, all.size() > earlier.size(), self);
    trace
        .variables()
        .restore(
            then.end != null
                ? otherwise.state
                : otherwise.end != null
                    ? then.state
                    : trace.variables().choose(condition, then.state, otherwise.state));
    return false;
  }

  /**
   * Returns whether a variable has a merged value. One that outlives the call has none if only some
   * paths have returned.
   */
  public static boolean isMerged(Object branch, String name, boolean outlivesCall) {
    List<Arm> arms = ((Branch) branch).arms;
    boolean endAlike =
        arms.stream()
            .allMatch(arm -> arm.exits.isEmpty() && (arm.end == null) == (arms.get(0).end == null));
    return arms.stream().allMatch(arm -> arm.variables.containsKey(name))
        && (endAlike || !outlivesCall);
  }

  public static @Nullable Object merged(Object branch, String name) {
    Branch own = (Branch) branch;
    Arm then = own.arms.get(0);
    Arm otherwise = own.arms.get(1);
    if ((then.end == null) != (otherwise.end == null)) {
      return (then.end == null ? then : otherwise).variables.get(name);
    }
    return Conditions.merge(
        own.condition, then.variables.get(name), otherwise.variables.get(name), name);
  }

  /** Returns the value of a branch whose arms have both returned. */
  public static @Nullable Object value(Object branch) {
    return ((Branch) branch).whole().value();
  }

  private Exits.Exit whole() {
    return folded(arms.get(0)).under(condition).orElse(folded(arms.get(1)));
  }

  private static Exits.Exit folded(Arm arm) {
    return Exits.fold(arm.exits, Objects.requireNonNull(arm.end));
  }

  private static List<Exits.Exit> exitsOf(Arm arm, Object taken) {
    return arm.end != null
        ? List.of(folded(arm).under(taken))
        : arm.exits.stream()
            .map(exit -> exit.under(Conditions.and(taken, exit.condition())))
            .toList();
  }
}
