package fixlab.compiler.internal.template;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.isa.Flow;
import fixlab.avrsim.isa.Instruction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The instructions that a routine can reach, by word address, and what flows through them. */
final class ControlFlow {
  /** The cycles that a loop counts for: more than any code without one takes. */
  private static final int LOOP = 1000;

  private final Image image;
  private final int entry;
  private final NavigableMap<Integer, Instruction> instructions = new TreeMap<>();

  ControlFlow(Image image, String symbol) {
    this.image = image;
    this.entry = image.address(symbol) / 2;
    Deque<Integer> pending = new ArrayDeque<>(List.of(entry));
    while (!pending.isEmpty()) {
      int address = pending.pop();
      if (instructions.putIfAbsent(address, at(address)) == null) {
        pending.addAll(successors(address));
      }
    }
  }

  List<Instruction> instructions() {
    return List.copyOf(instructions.values());
  }

  /** Returns whether the instructions are single words that follow the entry without a gap. */
  boolean isCompact() {
    return instructions.firstKey() == entry
        && instructions.lastKey() == entry + instructions.size() - 1
        && instructions.values().stream().allMatch(each -> each.opcode().words() == 1);
  }

  /** Returns the registers that may be written; all of them if some code cannot be followed. */
  int writes() {
    int writes = 0;
    for (Instruction instruction : instructions.values()) {
      Flow flow = instruction.opcode().flow();
      writes |=
          flow == Flow.INDIRECT_JUMP || flow == Flow.INDIRECT_CALL ? -1 : instruction.writes();
    }
    return writes;
  }

  /** Returns the registers whose values matter, so many words after the entry. */
  int liveAt(int offset, int liveAtReturn) {
    Map<Integer, Integer> live = new HashMap<>();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Map.Entry<Integer, Instruction> each : instructions.descendingMap().entrySet()) {
        Instruction instruction = each.getValue();
        int after = instruction.opcode().flow() == Flow.RETURN ? liveAtReturn : 0;
        for (int next : successors(each.getKey())) {
          after |= live.getOrDefault(next, 0);
        }
        Integer before = (after & ~instruction.writes()) | instruction.reads();
        changed |= !before.equals(live.put(each.getKey(), before));
      }
    }
    return live.getOrDefault(entry + offset, 0);
  }

  /** Returns whether a branch, jump or skip lands so many words after the entry. */
  boolean isTarget(int offset) {
    int target = entry + offset;
    return instructions.keySet().stream()
        .anyMatch(address -> address != target - 1 && successors(address).contains(target));
  }

  /** Returns the cycles of the longest path, as a measure to choose code by. */
  int longestPath() {
    Map<Integer, Integer> cycles = new HashMap<>();
    instructions
        .descendingMap()
        .forEach(
            (address, instruction) -> {
              boolean conditional = successors(address).size() > 1;
              int rest = 0;
              for (int next : successors(address)) {
                int taken = conditional && next != address + 1 ? 1 : 0;
                rest = Math.max(rest, cycles.getOrDefault(next, LOOP) + taken);
              }
              cycles.put(address, instruction.opcode().cycles() + rest);
            });
    return cycles.getOrDefault(entry, 0);
  }

  private List<Integer> successors(int address) {
    Instruction instruction = at(address);
    int next = address + instruction.opcode().words();
    return switch (instruction.opcode().flow()) {
      case NEXT, INDIRECT_CALL -> List.of(next);
      case BRANCH, CALL -> List.of(next, instruction.target(address));
      case SKIP -> List.of(next, next + at(next).opcode().words());
      case JUMP -> List.of(instruction.target(address));
      case RETURN, INDIRECT_JUMP -> List.of();
    };
  }

  private Instruction at(int address) {
    Instruction known = instructions.get(address);
    return known != null
        ? known
        : Instruction.decode(image.word(address), image.word(address + 1)).orElseThrow();
  }
}
