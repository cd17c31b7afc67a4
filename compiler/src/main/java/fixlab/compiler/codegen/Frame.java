package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Pairs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The function's part of the stack, laid out as avr-gcc does. From Y upward: the spilled values,
 * the saved registers, the return address, and the arguments that found no register.
 */
final class Frame {
  private static final int RETURN_ADDRESS = 2;
  private static final int FARTHEST_OFFSET = 63;

  /**
   * A word of an argument: how far it lies above the return address, and whether it has two bytes
   * or one.
   */
  record Argument(int offset, int bytes) {}

  private final Map<Integer, Argument> stackArguments;
  private final Map<Integer, Integer> slots = new HashMap<>();
  private final boolean usesPointer;
  private final int[] saved;
  private int spillBytes;

  /** Lays out a frame; {@code stackArguments} gives the values that arrive there. */
  Frame(Listing listing, Map<Integer, Argument> stackArguments) {
    this.stackArguments = stackArguments;
    List<Integer> accessed =
        listing.lines().stream()
            .filter(Line.Access.class::isInstance)
            .map(line -> ((Line.Access) line).value())
            .toList();
    usesPointer = !accessed.isEmpty();
    saved =
        Pairs.of(listing.saved() | (usesPointer ? 1 << Pairs.FRAME : 0))
            .flatMap(pair -> IntStream.of(2 * pair, 2 * pair + 1))
            .toArray();
    assignSlots(accessed.stream().filter(value -> !stackArguments.containsKey(value)).toList());
  }

  /** Control only goes forward, so a slot is free again below its value's last access. */
  private void assignSlots(List<Integer> accesses) {
    Map<Integer, Integer> last = new HashMap<>();
    for (int i = 0; i < accesses.size(); i++) {
      last.put(accesses.get(i), i);
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (int i = 0; i < accesses.size(); i++) {
      int value = accesses.get(i);
      int slot = slots.computeIfAbsent(value, key -> free.isEmpty() ? grow() : free.pop());
      if (last.getOrDefault(value, i) == i) {
        free.push(slot);
      }
    }
  }

  private int grow() {
    spillBytes += 2;
    return spillBytes - 2;
  }

  boolean isEmpty() {
    return saved.length == 0;
  }

  /** Returns the bytes of stack from the return address down. */
  int bytes() {
    return RETURN_ADDRESS + saved.length + spillBytes;
  }

  List<String> prologue() {
    List<String> code = new ArrayList<>();
    for (int register : saved) {
      code.add("push r" + register);
    }
    if (usesPointer) {
      code.addAll(List.of("in r28, 0x3d", "in r29, 0x3e"));
    }
    code.addAll(moveStack(-spillBytes));
    return code;
  }

  List<String> epilogue() {
    List<String> code = new ArrayList<>(moveStack(spillBytes));
    for (int i = saved.length - 1; i >= 0; i--) {
      code.add("pop r" + saved[i]);
    }
    code.add("ret");
    return code;
  }

  List<String> code(Line.Access access) {
    Argument argument = stackArguments.get(access.value());
    int offset =
        1
            + (argument == null
                ? slots.getOrDefault(access.value(), 0)
                : bytes() + argument.offset());
    int excess = Math.max(0, offset + 1 - FARTHEST_OFFSET);
    List<String> code = new ArrayList<>(movePointer(excess));
    for (int i = 0; i < (argument == null ? 2 : argument.bytes()); i++) {
      String register = "r" + (2 * access.pair() + i);
      String place = "Y+" + (offset - excess + i);
      code.add(
          access.stores() ? "std " + place + ", " + register : "ldd " + register + ", " + place);
    }
    code.addAll(movePointer(-excess));
    return code;
  }

  /**
   * Moves Y and sets SP (ports 0x3d and 0x3e) to it. Interrupts stay off for one instruction after
   * SREG (0x3f) is restored, which covers both halves.
   */
  private static List<String> moveStack(int bytes) {
    List<String> code = new ArrayList<>(movePointer(bytes));
    if (bytes != 0) {
      code.addAll(List.of("in r0, 0x3f", "cli", "out 0x3e, r29", "out 0x3f, r0", "out 0x3d, r28"));
    }
    return code;
  }

  private static List<String> movePointer(int bytes) {
    return bytes == 0
        ? List.of()
        : List.of("subi r28, " + (-bytes & 0xff), "sbci r29, " + (-bytes >> 8 & 0xff));
  }
}
