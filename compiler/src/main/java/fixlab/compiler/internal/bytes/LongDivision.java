package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import java.math.BigInteger;
import java.util.List;

/**
 * Restoring division of magnitudes, with a loop for each length that the divisor may have. A short
 * divisor has a short remainder, and a long one leaves few bits of quotient to find.
 */
record LongDivision(List<ByteValue> quotient, List<ByteValue> remainder) {
  private static final int BITS_PER_ROUND = 4;

  static LongDivision of(ByteCode code, ByteNumber top, ByteNumber bottom) {
    ByteStep step = code.step().looping(top.size());
    List<Slot> digits = step.update(top.bytes(), ByteStep.ANY);
    List<Slot> divisor = step.read(bottom.bytes());
    List<Slot> rest = divisor.stream().map(any -> step.write(ByteStep.ANY)).toList();
    Slot count = step.write(ByteStep.UPPER);
    Slot scratch = step.write(1);
    step.chain("clr", "clr", rest, List.of());
    int shortest = Bounds.of(bottom.bounds().least()).bytes();
    for (int length = divisor.size(); length >= shortest; length--) {
      if (length > shortest) {
        step.add("tst", divisor.get(length - 1)).add("brne 1f").add("rjmp 5f").add("1:");
      }
      // So many top bytes are less than the divisor, and go to the remainder at once.
      List<Slot> skipped = digits.subList(Math.max(0, digits.size() - length + 1), digits.size());
      step.chain("mov", "mov", rest.subList(0, skipped.size()), skipped)
          .chain("clr", "clr", skipped, List.of());
      List<Slot> left = digits.subList(0, digits.size() - skipped.size());
      if (!left.isEmpty()) {
        boolean mayCarry =
            bottom.bounds().most().subtract(BigInteger.ONE).bitLength() >= Byte.SIZE * length;
        step.add("ldi", count, left.size() * Byte.SIZE / BITS_PER_ROUND).add("3:");
        for (int bit = 0; bit < BITS_PER_ROUND; bit++) {
          findBit(step, left.get(left.size() - 1), rest.subList(0, length), divisor, mayCarry);
        }
        repeat(step, left, count, scratch);
      }
      if (length > shortest) {
        step.add("rjmp 6f").add("5:");
      }
    }
    step.add("6:");
    return new LongDivision(ByteStep.results(digits), ByteStep.results(rest));
  }

  /** A bit of the quotient takes the place of each bit that leaves the dividend's top byte. */
  private static void findBit(
      ByteStep step, Slot digit, List<Slot> rest, List<Slot> divisor, boolean mayCarry) {
    step.add("lsl", digit).chain("rol", "rol", rest, List.of());
    if (mayCarry) {
      step.add("brcs 1f");
    }
    step.chain("cp", "cpc", rest, divisor).add("brlo 2f").add("1:");
    step.chain("sub", "sbc", rest, divisor).add("inc", digit).add("2:");
  }

  /** After every second round a byte is done, and moves to the bottom to make way for the next. */
  private static void repeat(ByteStep step, List<Slot> digits, Slot count, Slot scratch) {
    step.add("dec", count);
    if (digits.size() > 1) {
      step.add("sbrc", count, 0).add("rjmp 3b").add("mov", scratch, digits.get(digits.size() - 1));
      for (int i = digits.size() - 1; i >= 0; i--) {
        step.add("mov", digits.get(i), i == 0 ? scratch : digits.get(i - 1));
      }
    }
    step.add("breq 4f").add("rjmp 3b").add("4:");
  }
}
