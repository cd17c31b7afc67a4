package fixlab.compiler.internal.bytes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An instruction, or a few with branches among them, whose registers are still to be chosen. Moves
 * and loads may come between two steps, and leave the flags alone.
 */
final class ByteStep {
  // Sets of registers, a bit for each. Y is kept for the frame.
  static final int ANY = 0xcfff_ffff;
  static final int UPPER = ANY & 0xffff_0000;
  static final int R16_TO_R23 = 0x00ff_0000;

  private static final Pattern SLOT = Pattern.compile("#(\\d+)");

  private final ByteCode code;
  private final int node;
  private final List<Slot> slots = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private boolean readsFlags;
  private boolean writesFlags = true;
  private boolean commutes;
  private int rounds = 1;
  private @Nullable Fallback fallback;

  /** A register among these, with what it holds before the step and after, where that matters. */
  record Slot(int index, @Nullable ByteValue before, @Nullable ByteValue after, int registers) {
    ByteValue result() {
      return Objects.requireNonNull(after);
    }

    @Override
    public String toString() {
      return "#" + index;
    }
  }

  /** A step with fewer demands, which serves if a result is unused, and perhaps the flags too. */
  record Fallback(ByteStep step, ByteValue unused, boolean hasSameFlags) {}

  ByteStep(ByteCode code, int node) {
    this.code = code;
    this.node = node;
  }

  Slot read(ByteValue value) {
    return slot(value, null, ANY);
  }

  Slot update(ByteValue value, int registers) {
    return slot(value, code.newValue(), registers);
  }

  Slot write(int registers) {
    return slot(null, code.newValue(), registers);
  }

  List<Slot> read(List<ByteValue> values) {
    return values.stream().map(this::read).toList();
  }

  List<Slot> update(List<ByteValue> values, int registers) {
    return values.stream().map(value -> update(value, registers)).toList();
  }

  Slot slot(@Nullable ByteValue before, @Nullable ByteValue after, int registers) {
    slots.add(new Slot(slots.size(), before, after, registers));
    return slots.get(slots.size() - 1);
  }

  static List<ByteValue> results(List<Slot> slots) {
    return slots.stream().map(Slot::result).toList();
  }

  /** Appends an instruction, or a label. */
  ByteStep add(String mnemonic, Object... operands) {
    lines.add(
        operands.length == 0
            ? mnemonic
            : mnemonic + " " + operands[0] + (operands.length == 1 ? "" : ", " + operands[1]));
    return this;
  }

  /** Appends an instruction for each byte: one for the lowest, and another that takes its carry. */
  ByteStep chain(String first, String later, List<Slot> left, List<?> right) {
    for (int i = 0; i < left.size(); i++) {
      add(
          i == 0 ? first : later,
          right.isEmpty() ? new Object[] {left.get(i)} : new Object[] {left.get(i), right.get(i)});
    }
    return this;
  }

  /** Says whether it needs the flags of the step before, and whether it sets the carry. */
  ByteStep flags(boolean reads, boolean writes) {
    readsFlags = reads;
    writesFlags = writes;
    return this;
  }

  /** Says that the values of its two slots may be exchanged. */
  ByteStep commuting(boolean may) {
    commutes = may;
    return this;
  }

  ByteStep orElse(Fallback simpler) {
    fallback = simpler;
    return this;
  }

  /** Returns a step that reads other values in place of some. */
  ByteStep reading(Map<ByteValue, ByteValue> renamed) {
    ByteStep copy =
        new ByteStep(code, node).flags(readsFlags, writesFlags).commuting(commutes).looping(rounds);
    slots.forEach(
        slot ->
            copy.slot(
                renamed.getOrDefault(slot.before(), slot.before()),
                slot.after(),
                slot.registers()));
    copy.lines.addAll(lines);
    return copy;
  }

  /** Returns the node of the graph whose work it is. */
  int node() {
    return node;
  }

  List<Slot> slots() {
    return slots;
  }

  boolean readsFlags() {
    return readsFlags;
  }

  boolean writesFlags() {
    return writesFlags;
  }

  boolean commutes() {
    return commutes;
  }

  Optional<Fallback> fallback() {
    return Optional.ofNullable(fallback);
  }

  boolean multiplies() {
    return lines.get(0).contains("mul");
  }

  /** Returns its cycles, as a measure to choose code by. */
  int cycles() {
    return rounds * lines.size() + (multiplies() ? 1 : 0);
  }

  /** Says about how often its lines run. */
  ByteStep looping(int times) {
    rounds = times;
    return this;
  }

  /** Returns its assembly, given each slot's register. */
  List<String> text(int[] registers) {
    return lines.stream()
        .map(
            line ->
                SLOT.matcher(line)
                    .replaceAll(slot -> "r" + registers[Integer.parseInt(slot.group(1))]))
        .toList();
  }
}
