package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.template.Pairs;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Which byte each register holds while code is written, and the moves that bring bytes into place.
 */
final class RegisterFile {
  static final int COUNT = 32;

  // Costs are in quarter cycles, so that a preference can break a tie.
  static final int CYCLE = 4;
  static final int PUSH_AND_POP = 8 * CYCLE;

  private static final int FIRST_UPPER = 16;

  private final Demands demands;
  private final @Nullable ByteValue[] held;
  private final int[] uses;
  private final IntSupplier noise;
  private final Consumer<String> moves;
  private int pinned;
  private int written;
  private int moveCount;
  private boolean readsZero;
  private boolean isStuck;

  /** Starts at the entry; {@code noise} sways each choice, so that many tries find other ways. */
  RegisterFile(Demands demands, IntSupplier noise, Consumer<String> moves) {
    this.demands = demands;
    this.noise = noise;
    this.moves = moves;
    held = demands.inputs().clone();
    held[1] = ByteValue.ZERO;
    uses = demands.uses().clone();
  }

  /** Returns a register among these that holds a value, and keeps it so until {@link #release}. */
  int read(ByteValue value, int registers) {
    int register = find(value, registers);
    if (register < 0) {
      register = fetch(value, value, registers);
    }
    readsZero |= register == 1 && (written & 1 << 1) == 0;
    uses[value.id()]--;
    pinned |= 1 << register;
    return register;
  }

  /** Returns a register among these that holds a value, and may become another. */
  int update(ByteValue value, ByteValue result, int registers) {
    int register = find(value, registers & ~pinned & ~(value.isZero() ? 1 << 1 : 0));
    boolean isSpare = uses[value.id()] == 1 || copies(value) > 1;
    if (register < 0
        || !(isSpare || registers == 1 << register || register == demands.homes()[result.id()])) {
      register = fetch(value, result, registers);
    }
    uses[value.id()]--;
    claim(register);
    return register;
  }

  /** Returns a register among these for a new value. */
  int write(ByteValue result, int registers) {
    int register = pick(result, registers, -1, true);
    claim(register);
    return register;
  }

  void set(int register, ByteValue value) {
    held[register] = value;
  }

  void release() {
    pinned = 0;
  }

  /** Returns what it costs to compute a result in the place of one of its operands. */
  int costOfUpdating(ByteValue value, ByteValue result) {
    int register = find(value, ByteStep.ANY);
    if (register < 0 || value.isConstant() || (uses[value.id()] > 1 && copies(value) == 1)) {
      return (register < 0 ? 1 : CYCLE + 1) + noise.getAsInt();
    }
    return (register < 2 && uses[result.id()] > 0 ? CYCLE : 0)
        - (register == demands.homes()[result.id()] ? 2 : 0)
        + noise.getAsInt();
  }

  boolean holds(int register, @Nullable ByteValue value) {
    return value == null || value.equals(held[register]);
  }

  /** Returns the registers that were changed. */
  int written() {
    return written;
  }

  int moveCount() {
    return moveCount;
  }

  /** Returns whether the zero that r1 holds at the entry was used. */
  boolean readsZero() {
    return readsZero;
  }

  /** Returns whether the registers ran out, so that the code is of no use. */
  boolean isStuck() {
    return isStuck;
  }

  /** Returns what it costs to write a pair that has not been written yet. */
  int costOfPair(int pair) {
    if ((written >> (2 * pair) & 3) != 0 || pair == Pairs.SCRATCH) {
      return 0;
    }
    return Pairs.contains(Pairs.FREE, pair) ? 1 : PUSH_AND_POP;
  }

  /** Brings a value into a register that suits what it will become. */
  private int fetch(ByteValue value, ByteValue becoming, int registers) {
    int from = find(value, ByteStep.ANY);
    int to =
        pick(
            becoming,
            registers
                & (value.isConstant() && from < 0 && (registers & ByteStep.UPPER & ~pinned) != 0
                    ? ByteStep.UPPER
                    : -1)
                & ~(from < 0 ? 0 : 1 << from),
            from,
            true);
    int before = pinned;
    claim(to);
    if (value.isConstant() && to >= FIRST_UPPER) {
      move("ldi r" + to + ", " + value.id());
    } else if (!isStuck) {
      from = find(value, ByteStep.ANY);
      from = from < 0 ? fetch(value, value, ByteStep.UPPER) : from;
      readsZero |= from == 1 && (written & 1 << 1) == 0;
      copy(to, from);
    }
    held[to] = value;
    pinned = before;
    return to;
  }

  /**
   * Empties a register for the running step. What it holds moves elsewhere, if it is still needed.
   */
  private void claim(int register) {
    pinned |= 1 << register;
    ByteValue value = held[register];
    if (value != null && !isFree(register)) {
      copy(pick(value, ByteStep.ANY, register, false), register);
    }
    held[register] = null;
    written |= 1 << register;
  }

  private void copy(int to, int from) {
    if (movesPair(to, from)
        && (costOfPair(to / 2) > 0 || held[to ^ 1] == null || !isLive(held[to ^ 1]))) {
      move("movw r" + (to & ~1) + ", r" + (from & ~1));
      held[to ^ 1] = held[from ^ 1];
      written |= 1 << (to ^ 1);
    } else {
      move("mov r" + to + ", r" + from);
    }
    held[to] = held[from];
    written |= 1 << to;
  }

  private boolean movesPair(int to, int from) {
    ByteValue mate = held[from ^ 1];
    return ((to ^ from) & 1) == 0
        && mate != null
        && !mate.isConstant()
        && isLive(mate)
        && to / 2 != Pairs.SCRATCH
        && (pinned >> (to ^ 1) & 1) == 0
        && isFree(to ^ 1);
  }

  private void move(String instruction) {
    moveCount++;
    moves.accept(instruction);
  }

  /** Returns the best register for a value, which perhaps comes from another. */
  private int pick(ByteValue value, int registers, int from, boolean mayEvict) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int left = registers & ~pinned; left != 0; left &= left - 1) {
      int register = Integer.numberOfTrailingZeros(left);
      int cost = mayEvict || isFree(register) ? cost(value, register, from) : Integer.MAX_VALUE;
      if (cost <= least && cost < Integer.MAX_VALUE) {
        least = cost;
        best = register;
      }
    }
    isStuck |= best < 0;
    return best < 0 ? 0 : best;
  }

  private int cost(ByteValue value, int register, int from) {
    ByteValue present = held[register];
    int home = demands.homes()[value.id()];
    int wanted = demands.wanted()[value.id()];
    int cost = costOfPair(register / 2) + noise.getAsInt();
    if (present != null && isLive(present)) {
      cost += !isFree(register) ? 2 * CYCLE : present.isConstant() ? CYCLE : 1;
    }
    cost += register == 0 ? 2 : register == 1 ? CYCLE + 2 : 0;
    cost += (wanted >> register & 1) == 0 ? CYCLE : 0;
    cost += wanted != ByteStep.R16_TO_R23 && (ByteStep.R16_TO_R23 >> register & 1) != 0 ? 1 : 0;
    cost += register == home ? -CYCLE : home >= 0 && ((home ^ register) & 1) != 0 ? 1 : 0;
    cost += register != home && demands.targets().contains(register / 2) ? 1 : 0;
    return cost - (from >= 0 && movesPair(register, from) ? CYCLE - 1 : 0);
  }

  private boolean isFree(int register) {
    ByteValue value = held[register];
    return value == null || value.isConstant() || !isLive(value) || copies(value) > 1;
  }

  private boolean isLive(@Nullable ByteValue value) {
    return value != null && uses[value.id()] > 0;
  }

  private int copies(ByteValue value) {
    return Integer.bitCount(holders(value));
  }

  /**
   * Of several registers that hold a value, returns the one where it is at home, or else the
   * highest.
   */
  private int find(ByteValue value, int registers) {
    int holders = holders(value) & registers;
    int home = demands.homes()[value.id()];
    return home >= 0 && (holders >> home & 1) != 0
        ? home
        : COUNT - 1 - Integer.numberOfLeadingZeros(holders);
  }

  private int holders(ByteValue value) {
    int holders = 0;
    for (int register = 0; register < COUNT; register++) {
      ByteValue present = held[register];
      holders |= present != null && present.id() == value.id() ? 1 << register : 0;
    }
    return holders;
  }
}
