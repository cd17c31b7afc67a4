package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Additions, comparisons and operations on bits, a byte at a time. */
record Sums(ByteCode code) {
  ByteNumber plus(ByteNumber a, ByteNumber b) {
    Bounds bounds = a.bounds().plus(b.bounds());
    if (a.isConstant() || b.isConstant()) {
      // The AVR has no add with a constant.
      return minus(
          b.isConstant() ? a : b, ByteNumber.of((b.isConstant() ? b : a).constant().negate()));
    }
    return new ByteNumber(
        add(code.bytes(a, bounds.bytes()), code.bytes(b, bounds.bytes()), false), bounds);
  }

  ByteNumber minus(ByteNumber a, ByteNumber b) {
    Bounds bounds = a.bounds().plus(b.bounds().negate());
    return new ByteNumber(
        subtract(code.bytes(a, bounds.bytes()), code.bytes(b, bounds.bytes()), false), bounds);
  }

  /** Returns the sum of equally many bytes, and perhaps of the carry. */
  List<ByteValue> add(List<ByteValue> a, List<ByteValue> b, boolean takesCarry) {
    List<ByteValue> sum = new ArrayList<>();
    boolean carries = takesCarry;
    for (int i = 0; i < a.size(); i++) {
      ByteValue x = a.get(i);
      ByteValue y = b.get(i);
      if (!carries && (x.isZero() || y.isZero())) {
        sum.add(x.isZero() ? y : x);
      } else {
        sum.add(
            x.equals(y)
                ? code.apply(carries ? "rol" : "lsl", x)
                : code.apply(carries ? "adc" : "add", x, y));
        carries = !x.isZero() || !y.isZero();
      }
    }
    return sum;
  }

  /** Returns the difference of equally many bytes, perhaps less the carry. */
  List<ByteValue> subtract(List<ByteValue> a, List<ByteValue> b, boolean takesCarry) {
    List<ByteValue> difference = new ArrayList<>();
    boolean borrows = takesCarry;
    for (int i = 0; i < a.size(); i++) {
      ByteValue x = a.get(i);
      ByteValue y = b.get(i);
      if (borrows && x.isZero() && y.isZero()) {
        difference.add(code.spreadCarry());
      } else if (!borrows && y.isZero()) {
        difference.add(x);
      } else {
        difference.add(code.apply(borrows ? "sbc" : "sub", x, y));
        borrows = true;
      }
    }
    return difference;
  }

  ByteNumber negate(ByteNumber a) {
    Bounds bounds = a.bounds().negate();
    List<ByteValue> bytes = code.bytes(a, bounds.bytes());
    int lowest = Math.min(a.lowZeros(), bytes.size() - 1);
    for (int i = bytes.size() - 1; i >= lowest; i--) {
      bytes.set(i, code.apply(i == lowest ? "neg" : "com", bytes.get(i)));
    }
    for (int i = lowest + 1; i < bytes.size(); i++) {
      bytes.set(i, code.apply("sbc", bytes.get(i), ByteValue.of(-1)));
    }
    return new ByteNumber(bytes, bounds);
  }

  ByteNumber abs(ByteNumber a) {
    if (!a.isSigned() || a.isConstant()) {
      return a.isConstant() ? ByteNumber.of(a.constant().abs()) : a;
    }
    return new ByteNumber(negateIf(null, code.bytes(a, a.size())), a.bounds().abs());
  }

  /** Negates some bytes if the top bit of another is set or, without that, if they are negative. */
  List<ByteValue> negateIf(@Nullable ByteValue condition, List<ByteValue> bytes) {
    ByteStep step = code.step();
    List<Slot> slots = step.update(bytes, ByteStep.UPPER);
    Slot sign = condition == null ? slots.get(slots.size() - 1) : step.read(condition);
    if (slots.size() == 1) {
      step.add("sbrc", sign, 7).add("neg", slots.get(0));
    } else {
      negate(step.add("tst", sign).add("brpl 1f"), slots).add("1:");
    }
    return ByteStep.results(slots);
  }

  private static ByteStep negate(ByteStep step, List<Slot> slots) {
    List<Slot> upper = slots.subList(1, slots.size());
    return step.chain("com", "com", upper, List.of())
        .add("neg", slots.get(0))
        .chain("sbci", "sbci", upper, Collections.nCopies(upper.size(), 0xff));
  }

  /**
   * Sets the flags as a minus b would, and returns whether that was a signed comparison.
   *
   * @param isOrder whether only "less" will be asked, and not "equal"
   */
  boolean compare(ByteNumber a, ByteNumber b, boolean isOrder) {
    Bounds both = a.bounds().union(b.bounds());
    List<ByteValue> x = code.bytes(a, both.bytes());
    List<ByteValue> y = code.bytes(b, both.bytes());
    int first = 0;
    while (first < x.size() - 1 && y.get(first).isZero() && (isOrder || x.get(first).isZero())) {
      first++;
    }
    for (int i = first; i < x.size(); i++) {
      ByteCode.compare(code.step(), x.get(i), y.get(i), i > first);
    }
    return both.isSigned();
  }

  /** Returns the smaller or the larger number. */
  ByteNumber extreme(ByteNumber a, ByteNumber b, boolean larger) {
    if (a.isConstant() && !b.isConstant()) {
      return extreme(b, a, larger);
    }
    boolean isBelow = a.bounds().most().compareTo(b.bounds().least()) <= 0;
    if (isBelow || b.bounds().most().compareTo(a.bounds().least()) <= 0) {
      return isBelow == larger ? b : a;
    }
    Bounds bounds = larger ? a.bounds().max(b.bounds()) : a.bounds().min(b.bounds());
    List<ByteValue> kept = code.bytes(a, bounds.bytes());
    List<ByteValue> other = code.bytes(b, bounds.bytes());
    // A limit such as 0x7fff is passed where the top byte alone reaches 0x80.
    ByteNumber beyond = ByteNumber.of(b.constant().add(BigInteger.ONE));
    boolean isSigned =
        compare(a, !larger && b.isConstant() && beyond.lowZeros() > 0 ? beyond : b, true);
    return new ByteNumber(
        replaceUnless(
            larger ? (isSigned ? "brge" : "brsh") : (isSigned ? "brlt" : "brlo"), kept, other),
        bounds);
  }

  /** Returns some bytes if a branch on the last flags is taken, and else others. */
  List<ByteValue> replaceUnless(String branch, List<ByteValue> kept, List<ByteValue> others) {
    ByteStep step = code.step().flags(true, false).add(branch + " 1f");
    List<ByteValue> result = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      ByteValue other = others.get(i);
      if (other.equals(kept.get(i))) {
        result.add(other);
      } else {
        Slot slot = step.update(kept.get(i), other.isConstant() ? ByteStep.UPPER : ByteStep.ANY);
        step.add(
            other.isConstant() ? "ldi" : "mov",
            slot,
            other.isConstant() ? other.id() : step.read(other));
        result.add(slot.result());
      }
    }
    step.add("1:");
    return result;
  }

  /** Returns some bytes if a branch on the last flags is taken, and else a constant less them. */
  List<ByteValue> mirrorUnless(String branch, List<ByteValue> bytes, BigInteger constant) {
    ByteStep step = code.step().flags(true, true).add(branch + " 1f");
    List<Slot> slots = step.update(bytes, ByteStep.UPPER);
    List<Integer> rest =
        code.bytes(ByteNumber.of(constant.not()), bytes.size()).stream()
            .map(ByteValue::id)
            .toList();
    if (constant.signum() == 0) {
      negate(step, slots);
    } else {
      step.chain("com", "com", slots, List.of()).chain("subi", "sbci", slots, rest);
    }
    step.add("1:");
    return ByteStep.results(slots);
  }

  /** Returns {@code and}, {@code or} or {@code eor} of two numbers. */
  ByteNumber logic(String mnemonic, ByteNumber a, ByteNumber b) {
    if (mnemonic.equals("and")
        && b.isConstant()
        && !a.isSigned()
        && b.constant().not().getLowestSetBit() >= a.bounds().bits()) {
      return a;
    }
    Bounds both = a.bounds().union(b.bounds());
    Bounds bounds = Bounds.ofBits(both.isSigned(), Math.max(1, both.bits()));
    for (ByteNumber mask : List.of(a, b)) {
      if (mnemonic.equals("and") && !mask.isSigned()) {
        bounds = bounds.clamp(mask.bounds().union(Bounds.ZERO));
      }
    }
    List<ByteValue> x = code.bytes(a, bounds.bytes());
    List<ByteValue> y = code.bytes(b, bounds.bytes());
    return new ByteNumber(
        IntStream.range(0, x.size()).mapToObj(i -> logic(mnemonic, x.get(i), y.get(i))).toList(),
        bounds);
  }

  ByteValue logic(String mnemonic, ByteValue x, ByteValue y) {
    if (x.isConstant() && !y.isConstant()) {
      return logic(mnemonic, y, x);
    }
    boolean isAnd = mnemonic.equals("and");
    if (y.isZero()) {
      return isAnd ? y : x;
    }
    if (y.equals(ByteValue.of(-1))) {
      return isAnd ? x : mnemonic.equals("or") ? y : code.apply("com", x);
    }
    return code.apply(mnemonic, x, y);
  }
}
