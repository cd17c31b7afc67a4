package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Shifts by a count that is known only when the code runs, and the count that normalises. */
record VariableShifts(ByteCode code) {
  private static final int BIT_STAGES = 3;
  private static final int NIBBLE = 4;
  private static final int LONGEST_BRANCH = 60;

  /**
   * Shifts some numbers of equally many bytes left until the first has no whole step of zeros at
   * its top, and returns the count. Each stage halves what may be left.
   *
   * @param numbers their bytes, which it replaces
   * @param kept how many top bytes are wanted
   */
  ByteValue normalise(List<List<ByteValue>> numbers, int kept, int leastStep) {
    int size = numbers.get(0).size();
    boolean swaps = size * numbers.size() <= Integer.BYTES;
    ByteStep step = code.step();
    List<List<Slot>> all = new ArrayList<>();
    for (List<ByteValue> bytes : numbers) {
      all.add(
          IntStream.range(0, size)
              .mapToObj(
                  i ->
                      step.update(
                          bytes.get(i),
                          swaps || (all.isEmpty() && i == size - 1)
                              ? ByteStep.UPPER
                              : ByteStep.ANY))
              .toList());
    }
    List<Slot> first = all.get(0);
    Slot top = first.get(size - 1);
    Slot count = step.write(ByteStep.UPPER);
    step.add("ldi", count, 0);
    for (int left = size - 1; left > 0; left /= 2) {
      int bytes = (left + 1) / 2;
      step.add("cpi", top, 0);
      first.subList(size - bytes, size - 1).forEach(lower -> step.add("cpc", lower, top));
      step.add("brne 1f");
      for (List<Slot> slots : all) {
        step.chain(
                "mov",
                "mov",
                reversed(slots.subList(bytes, size)),
                reversed(slots.subList(0, size - bytes)))
            .chain("clr", "clr", slots.subList(0, bytes), List.of());
      }
      step.add("subi", count, (-Byte.SIZE * bytes) & 0xff).add("1:");
    }
    for (int bits = NIBBLE; bits >= leastStep; bits /= 2) {
      step.add("cpi", top, 0x100 >> bits);
      int lowest = Math.max(0, size - kept - 1);
      boolean isFar = bits * (size - lowest) * all.size() > LONGEST_BRANCH;
      step.add(isFar ? "brlo 2f" : "brsh 1f");
      if (isFar) {
        step.add("rjmp 1f").add("2:");
      }
      for (List<Slot> slots : all) {
        shiftLeft(step, slots.subList(lowest, size), bits, swaps);
      }
      step.add("ori", count, bits).add("1:");
    }
    IntStream.range(0, all.size())
        .forEach(n -> Collections.copy(numbers.get(n), ByteStep.results(all.get(n))));
    return count.result();
  }

  private static List<Slot> reversed(List<Slot> slots) {
    List<Slot> copy = new ArrayList<>(slots);
    Collections.reverse(copy);
    return copy;
  }

  /** No 1 leaves the top. */
  private static void shiftLeft(ByteStep step, List<Slot> slots, int bits, boolean swaps) {
    if (bits < NIBBLE || !swaps) {
      IntStream.range(0, bits).forEach(round -> step.chain("lsl", "rol", slots, List.of()));
      return;
    }
    step.chain("swap", "swap", slots, List.of());
    for (int i = slots.size() - 1; i > 0; i--) {
      step.add("eor", slots.get(i), slots.get(i - 1))
          .add("andi", slots.get(i - 1), 0xf0)
          .add("eor", slots.get(i), slots.get(i - 1));
    }
  }

  /**
   * Returns the bytes of a number times 2^count: a multiply moves the bits, and each further bit of
   * the count the bytes.
   */
  ByteNumber doubled(ByteNumber number, ByteNumber count) {
    ByteValue bits = count.bytes().get(0);
    int most = count.bounds().most().intValueExact();
    Bounds bounds = number.bounds().union(number.bounds().shift(most));
    ByteStep step = code.step();
    Slot power = step.write(ByteStep.UPPER);
    Slot given = step.read(bits);
    step.add("ldi", power, 1);
    if (most > 1) {
      step.add("sbrc", given, 1).add("ldi", power, 4);
    }
    step.add("sbrc", given, 0).add("lsl", power);
    if (most > BIT_STAGES) {
      step.add("sbrc", given, 2).add("swap", power);
    }
    ByteNumber factor =
        new ByteNumber(List.of(power.result()), Bounds.of(1, 1L << Math.min(most, Byte.SIZE - 1)));
    List<ByteValue> bytes = code.bytes(new Products(code).times(number, factor), bounds.bytes());
    for (int bit = BIT_STAGES; most >> bit != 0; bit++) {
      int distance = 1 << (bit - BIT_STAGES);
      // From the top, so that each byte has been read before its register changes.
      for (int i = bytes.size() - 1; i >= 0; i--) {
        bytes.set(
            i,
            replacedIf(
                bits, bit, bytes.get(i), i < distance ? ByteValue.ZERO : bytes.get(i - distance)));
      }
    }
    return new ByteNumber(bytes, bounds);
  }

  private ByteValue replacedIf(ByteValue bits, int bit, ByteValue kept, ByteValue other) {
    if (kept.equals(other)) {
      return kept;
    }
    ByteStep step = code.step();
    Slot slot = step.update(kept, ByteStep.ANY);
    step.add("sbrc", step.read(bits), bit);
    if (other.isZero()) {
      step.add("clr", slot);
    } else {
      step.add("mov", slot, step.read(other));
    }
    return slot.result();
  }
}
