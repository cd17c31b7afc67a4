package fixlab.compiler.internal.bytes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Steps as they are written, under one set of choices between ways to write them. */
final class ByteCode {
  private final List<ByteStep> steps = new ArrayList<>();
  private final List<Integer> choices;
  private final List<Integer> alternatives = new ArrayList<>();
  private final Map<ByteValue, ByteValue> signs = new HashMap<>();
  private int values = ByteValue.CONSTANTS;
  private int node;

  /** Starts code that makes these choices, and after them always the first. */
  ByteCode(List<Integer> choices) {
    this.choices = choices;
  }

  /** Returns which of so many ways to take. All are tried, and the fastest is kept. */
  int choose(int ways) {
    alternatives.add(ways);
    return alternatives.size() > choices.size() ? 0 : choices.get(alternatives.size() - 1) % ways;
  }

  /** Returns how many ways there were at each choice. */
  List<Integer> alternatives() {
    return alternatives;
  }

  ByteValue newValue() {
    return new ByteValue(values++);
  }

  int values() {
    return values;
  }

  /** Says whose work the next steps are. */
  void workFor(int owner) {
    node = owner;
  }

  /** Appends an empty step. */
  ByteStep step() {
    steps.add(spareStep());
    return steps.get(steps.size() - 1);
  }

  ByteStep spareStep() {
    return new ByteStep(this, node);
  }

  /** Appends an instruction that changes one register, and returns its new value. */
  ByteValue apply(String mnemonic, ByteValue value) {
    ByteStep step = step().flags(mnemonic.startsWith("ro"), !mnemonic.equals("swap"));
    ByteStep.Slot slot = step.update(value, ByteStep.ANY);
    step.add(mnemonic, slot);
    return slot.result();
  }

  /** Appends an instruction with a second operand, which is immediate where that can be. */
  ByteValue apply(String mnemonic, ByteValue left, ByteValue right) {
    boolean subtracts = mnemonic.startsWith("s");
    boolean takesCarry = mnemonic.endsWith("c");
    boolean isImmediate =
        right.isConstant() && !mnemonic.startsWith("ad") && !mnemonic.equals("eor");
    ByteStep step = step().flags(takesCarry, subtracts || mnemonic.startsWith("ad"));
    ByteStep.Slot slot = step.update(left, isImmediate ? ByteStep.UPPER : ByteStep.ANY);
    step.add(
        mnemonic + (isImmediate ? "i" : ""), slot, isImmediate ? right.id() : step.read(right));
    step.commuting(!subtracts && !isImmediate);
    if (subtracts && !(isImmediate && takesCarry)) {
      step.orElse(
          new ByteStep.Fallback(
              compare(spareStep(), left, right, takesCarry), slot.result(), true));
    }
    return slot.result();
  }

  /** Makes a step the comparison of two bytes. */
  static ByteStep compare(ByteStep step, ByteValue left, ByteValue right, boolean takesCarry) {
    step.flags(takesCarry, true);
    return right.isConstant() && !takesCarry
        ? step.add("cpi", step.slot(left, null, ByteStep.UPPER), right.id())
        : step.add(takesCarry ? "cpc" : "cp", step.read(left), step.read(right));
  }

  /** Appends what makes a byte of the carry: all ones if that is set. */
  ByteValue spreadCarry() {
    ByteStep step = step().flags(true, false);
    ByteStep.Slot slot = step.write(ByteStep.ANY);
    step.add("sbc", slot, slot);
    signs.put(slot.result(), slot.result());
    return slot.result();
  }

  /** Returns the byte that repeats another's top bit. It spoils the flags. */
  ByteValue sign(ByteValue top) {
    if (top.isConstant()) {
      return ByteValue.of((byte) top.id() >> Byte.SIZE);
    }
    ByteValue sign = signs.get(top);
    if (sign == null) {
      ByteStep step = step();
      ByteStep.Slot slot = step.update(top, ByteStep.ANY);
      step.add("lsl", slot).add("sbc", slot, slot);
      sign = slot.result();
      signs.put(top, sign);
      signs.put(sign, sign);
    }
    return sign;
  }

  /** Returns so many low bytes of a number, extended if it has fewer. It spoils the flags. */
  List<ByteValue> bytes(ByteNumber number, int count) {
    List<ByteValue> bytes =
        new ArrayList<>(number.bytes().subList(0, Math.min(count, number.bytes().size())));
    while (bytes.size() < count) {
      bytes.add(number.isSigned() ? sign(number.top()) : ByteValue.ZERO);
    }
    return bytes;
  }

  /**
   * Returns the steps that bear on some values, and perhaps on the last flags. It adds to those
   * values all that the steps read.
   */
  List<ByteStep> needed(Set<ByteValue> live, boolean endsInTest) {
    Deque<ByteStep> needed = new ArrayDeque<>();
    boolean flagsLive = endsInTest;
    for (int i = steps.size() - 1; i >= 0; i--) {
      ByteStep step = steps.get(i);
      ByteStep.Fallback simpler = step.fallback().orElse(null);
      if (simpler != null
          && !live.contains(simpler.unused())
          && (simpler.hasSameFlags() || !flagsLive)) {
        step = simpler.step();
      }
      boolean isNeeded = flagsLive && step.writesFlags();
      for (ByteStep.Slot slot : step.slots()) {
        isNeeded |= live.contains(slot.after());
      }
      if (isNeeded) {
        needed.push(step);
        flagsLive = step.readsFlags() || (flagsLive && !step.writesFlags());
        for (ByteStep.Slot slot : step.slots()) {
          Optional.ofNullable(slot.before()).ifPresent(live::add);
        }
      }
    }
    return List.copyOf(needed);
  }
}
