package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Rounder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Square roots, a bit at a time. The root and the remainder are only as long as they can be by
 * then.
 */
record Roots(ByteCode code) {
  private static final int BITS_PER_ROUND = 2;

  /** Returns the root of {@code a * 2^shift} in a format; of a negative number, 0. */
  ByteNumber root(ByteNumber a, int shift, Rounder rounder, QFormat format, boolean saturates) {
    Sums sums = new Sums(code);
    // Only the root of a fraction can be a tie; the remainder then tells.
    boolean hasTies = rounder == Rounder.HALF_EVEN && shift < 0;
    int guard = hasTies ? (1 - shift) / 2 : rounder.isNearest() ? 1 : 0;
    ByteNumber square =
        new Shifter(code).shift(sums.extreme(a, ByteNumber.of(0), true), shift + 2 * guard);
    List<ByteValue> root = new ArrayList<>();
    List<ByteValue> rest = new ArrayList<>(List.of(ByteValue.ZERO));
    for (int done = 0; done < square.size(); done++) {
      if (done % 2 == 0) {
        root.add(ByteValue.ZERO);
      }
      findFourBits(square.bytes().get(square.size() - 1 - done), root, rest);
      if (done % 2 == 1) {
        rest.add(code.apply("rol", ByteValue.ZERO));
      }
    }
    Bounds bounds = square.bounds().map(BigInteger::sqrt);
    if (hasTies) {
      root.add(0, rest.stream().reduce((one, other) -> sums.logic("or", one, other)).orElseThrow());
      bounds = bounds.shift(Byte.SIZE).plus(Bounds.ofBits(false, Byte.SIZE));
    }
    return new Narrowing(code)
        .convert(
            new ByteNumber(root, bounds),
            guard + (hasTies ? Byte.SIZE : 0),
            hasTies ? rounder : Rounder.HALF_UP,
            format,
            saturates);
  }

  /**
   * With the digit as its fraction, the remainder must reach the root and a quarter for a bit of 1.
   */
  private void findFourBits(ByteValue next, List<ByteValue> root, List<ByteValue> rest) {
    ByteStep step = code.step();
    Slot digit = step.update(next, ByteStep.UPPER);
    List<Slot> found = step.update(root, ByteStep.ANY);
    List<Slot> left = step.update(rest, ByteStep.ANY);
    Slot belowQuarter = step.read(ByteValue.of(0x3f));
    Slot count = step.write(ByteStep.UPPER);
    step.add("ldi", count, 2).add("3:");
    for (int bit = 0; bit < BITS_PER_ROUND; bit++) {
      step.add("cp", belowQuarter, digit).chain("cpc", "cpc", found, left).add("brcc 1f");
      step.add("subi", digit, 0x40).chain("sbc", "sbc", left, found).add("sec").add("1:");
      step.chain("rol", "rol", found, List.of());
      step.add("lsl", digit)
          .chain("rol", "rol", left, List.of())
          .add("lsl", digit)
          .chain("rol", "rol", left, List.of());
    }
    step.add("dec", count);
    if (root.size() > Integer.BYTES) {
      step.add("breq 4f").add("rjmp 3b").add("4:");
    } else {
      step.add("brne 3b");
    }
    Collections.copy(root, ByteStep.results(found));
    Collections.copy(rest, ByteStep.results(left));
  }
}
