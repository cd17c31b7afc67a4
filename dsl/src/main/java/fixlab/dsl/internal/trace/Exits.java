package fixlab.dsl.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The returns that one call of a method or a closure has met in arms of a {@link Branch}. Each
 * holds on some rows only, so the call goes on, and its last return chooses among them all.
 */
public final class Exits {
  private final Trace trace;

  /** Those of the innermost arm that is running, or of the call itself. */
  private List<Exit> exits = new ArrayList<>();

  private int branches;

  /** How deep the arms of {@link SideEffects} lay before the first return. */
  private int depth = -1;

  /** A return: on which rows, with which value, and what the inputs and the state then held. */
  record Exit(Object condition, @Nullable Object value, Map<String, Object> state) {
    Exit under(Object other) {
      return new Exit(other, value, state);
    }

    /** Returns this return where its condition holds, and another elsewhere. */
    Exit orElse(Exit later) {
      return new Exit(
          true,
          Conditions.merge(condition, value, later.value, "the result"),
          Trace.running().variables().choose(condition, state, later.state));
    }
  }

  /** Takes a return to the end of its arm. It is an error, which the user's catch lets pass. */
  public static final class Returned extends Error {
    private static final long serialVersionUID = 1;

    private final transient Exit exit;

    private Returned(Exit exit) {
      super(null, null, false, false);
      this.exit = exit;
    }

    Exit exit() {
      return exit;
    }
  }

  private Exits(Trace trace) {
    this.trace = trace;
  }

  /** Starts a call. Outside a trace no condition varies, and there is nothing to keep. */
  public static @Nullable Object start() {
    return Trace.current().map(Exits::new).orElse(null);
  }

  static Exits of(@Nullable Object exits) {
    return exits instanceof Exits own ? own : new Exits(Trace.running());
  }

  /** Returns the value to return, unless an arm must end first. */
  public static @Nullable Object leave(@Nullable Object call, @Nullable Object value) {
    if (!(call instanceof Exits own) || (own.branches == 0 && own.exits.isEmpty())) {
      return value;
    }
    Exit last = new Exit(true, value, own.trace.variables().snapshot());
    if (own.branches > 0) {
      throw new Returned(last);
    }
    own.trace.effects().leaveArms(own.depth, own.trace.variables()::has);
    Exit whole = fold(own.exits, last);
    own.trace.variables().restore(whole.state());
    return whole.value();
  }

  static Exit fold(List<Exit> exits, Exit last) {
    Exit whole = last;
    for (int i = exits.size() - 1; i >= 0; i--) {
      whole = exits.get(i).orElse(whole);
    }
    return whole;
  }

  /** Returns the exits so far, which the branch gives back with its own. */
  List<Exit> enterBranch() {
    branches++;
    return leaveArm();
  }

  List<Exit> leaveArm() {
    List<Exit> met = exits;
    exits = new ArrayList<>();
    return met;
  }

  /** After a return on some rows, all that follows is an arm for the others. */
  void leaveBranch(List<Exit> all, boolean hasReturned, @Nullable Object self) {
    branches--;
    exits = all;
    if (hasReturned) {
      int below = trace.effects().enterArm(self);
      depth = branches == 0 && depth < 0 ? below : depth;
    }
  }
}
