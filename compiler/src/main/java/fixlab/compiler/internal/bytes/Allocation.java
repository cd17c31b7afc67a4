package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.compiler.internal.template.Pairs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One try at giving steps their registers. The same seed gives the same code on every machine. */
final class Allocation {
  private static final Pattern MOVE = Pattern.compile("mov r(\\d+), r(\\d+)");
  private static final int MOST_NOISE = 7;

  private final Demands demands;
  private final RegisterFile registers;
  private final boolean writesText;
  private final List<String> lines = new ArrayList<>();
  private final Map<Integer, Integer> owners = new TreeMap<>();
  private final List<Integer> outputs = new ArrayList<>();
  private int instructions;
  private int cycles;

  /**
   * Allocates; seed 0 makes every choice by its cost alone. A try that is only costed needs no
   * text.
   */
  Allocation(Demands demands, int seed, boolean writesText) {
    this.demands = demands;
    this.writesText = writesText;
    SplittableRandom random = new SplittableRandom(seed);
    int noise = seed == 0 ? 1 : 2 + seed % MOST_NOISE;
    registers = new RegisterFile(demands, () -> random.nextInt(noise), this::add);
    int owner = -1;
    for (ByteStep step : demands.steps()) {
      if (step.node() != owner) {
        owner = step.node();
        owners.put(instructions, owner);
      }
      if (!registers.isStuck()) {
        place(step);
      }
    }
    for (int word = 0; word < demands.targets().size(); word++) {
      finish(word);
    }
  }

  /**
   * Returns the cost in quarter cycles, with the pairs that must be saved, or the most if it
   * failed.
   */
  int cost() {
    int pairs =
        Pairs.of(written())
            .map(pair -> Pairs.contains(Pairs.FREE, pair) ? 1 : RegisterFile.PUSH_AND_POP)
            .sum();
    return registers.isStuck()
        ? Integer.MAX_VALUE
        : RegisterFile.CYCLE * (cycles + registers.moveCount() + (spoilsZero() ? 1 : 0)) + pairs;
  }

  /** Returns the pairs that lose their values. */
  int written() {
    return outputs.stream()
        .reduce(Pairs.covering(registers.written()) & ~1, (set, pair) -> set | 1 << pair);
  }

  boolean spoilsZero() {
    return (registers.written() & 1 << 1) != 0;
  }

  boolean needsZero() {
    return registers.readsZero();
  }

  List<Integer> outputs() {
    return outputs;
  }

  List<String> lines() {
    return lines;
  }

  /** Returns by the index of its first instruction each node that has code. */
  Map<Integer, Integer> owners() {
    return owners;
  }

  private void place(ByteStep step) {
    List<Slot> slots = new ArrayList<>(step.slots());
    if (step.commutes()) {
      Slot first = slots.get(0);
      ByteValue one = Objects.requireNonNull(first.before());
      ByteValue other = Objects.requireNonNull(slots.get(1).before());
      if (registers.costOfUpdating(other, first.result())
          < registers.costOfUpdating(one, first.result())) {
        slots =
            new ArrayList<>(
                List.of(
                    new Slot(0, other, first.after(), first.registers()),
                    new Slot(1, one, null, ByteStep.ANY)));
      }
    }
    // The choosiest go first; of the others, those that are in a register already.
    slots.sort(
        Comparator.comparingInt(
            slot ->
                2 * Integer.bitCount(slot.registers())
                    + (slot.before() == null || slot.before().isConstant() ? 1 : 0)));
    int[] chosen = new int[slots.size()];
    for (Slot slot : slots) {
      ByteValue before = slot.before();
      if (before == null) {
        chosen[slot.index()] = registers.write(slot.result(), slot.registers());
      } else {
        chosen[slot.index()] =
            slot.after() == null
                ? registers.read(before, slot.registers())
                : registers.update(before, slot.result(), slot.registers());
      }
    }
    for (Slot slot : slots) {
      if (slot.after() != null) {
        registers.set(chosen[slot.index()], slot.result());
      }
    }
    registers.release();
    cycles += step.cycles();
    if (writesText) {
      step.text(chosen).forEach(this::add);
    }
  }

  /** Brings a word of the result into a pair of its own. */
  private void finish(int word) {
    ByteValue low = demands.outputs().get(2 * word);
    ByteValue high = demands.outputs().get(2 * word + 1);
    int target = demands.targets().get(word);
    int pair =
        demands.isBound()
            ? target
            : Pairs.of(Pairs.ALLOCATABLE)
                .filter(each -> !outputs.contains(each))
                .boxed()
                .min(
                    Comparator.comparingInt(
                        each ->
                            registers.costOfPair(each)
                                + (each == target ? 0 : 1)
                                + (registers.holds(2 * each, low) ? 0 : RegisterFile.CYCLE)
                                + (registers.holds(2 * each + 1, high) ? 0 : RegisterFile.CYCLE)))
                .orElseThrow();
    outputs.add(pair);
    if (low != null && !registers.isStuck()) {
      registers.read(low, 1 << (2 * pair));
    }
    if (high != null && !registers.isStuck()) {
      registers.read(high, 2 << (2 * pair));
    }
  }

  /** Appends a line. Two moves of a pair's halves become one. */
  private void add(String line) {
    if (!writesText) {
      return;
    }
    Matcher second = MOVE.matcher(line);
    Matcher first =
        MOVE.matcher(
            lines.isEmpty() || owners.containsKey(instructions) ? "" : lines.get(lines.size() - 1));
    if (second.matches() && first.matches()) {
      int to = Integer.parseInt(first.group(1));
      int from = Integer.parseInt(first.group(2));
      if (line.equals("mov r" + (to ^ 1) + ", r" + (from ^ 1)) && ((to ^ from) & 1) == 0) {
        lines.set(lines.size() - 1, "movw r" + (to & ~1) + ", r" + (from & ~1));
        return;
      }
    }
    lines.add(line);
    instructions += line.endsWith(":") ? 0 : 1;
  }
}
