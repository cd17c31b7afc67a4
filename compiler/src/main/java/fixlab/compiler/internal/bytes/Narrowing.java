package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Rounder;
import java.math.BigInteger;
import java.util.List;

/** Rounds an exact result, and makes it fit a format. */
record Narrowing(ByteCode code) {
  /** Returns a number without so many low bits, in a format's range. */
  ByteNumber convert(
      ByteNumber number, int dropped, Rounder rounder, QFormat format, boolean saturates) {
    // Any further shift gives the same result.
    int count =
        Math.min(
            number.bounds().bits() + 1,
            format.isWide() ? dropped : Math.max(dropped, -format.width() - 1));
    ByteNumber biased = count > 0 ? biased(number, count, rounder) : number;
    Bounds bounds = rounder.drop(number.bounds(), count);
    Bounds range = Bounds.ofBits(format.isSigned(), format.width());
    Shifter shifter = new Shifter(code);
    if (range.contains(bounds) || format.isWide()) {
      Bounds known = bounds.clamp(range);
      return new ByteNumber(shifter.window(biased, count, known.bytes()), known);
    }
    if (!saturates) {
      return new ByteNumber(shifter.window(biased, count, format.bytes()), range);
    }
    ByteNumber whole = new ByteNumber(shifter.window(biased, count, bounds.bytes()), bounds);
    return new ByteNumber(saturated(whole, format), bounds.clamp(range));
  }

  /** Returns a number without so many low bits, of which there is at least one. */
  ByteNumber drop(ByteNumber number, int count, Rounder rounder) {
    Bounds bounds = rounder.drop(number.bounds(), count);
    return new ByteNumber(
        new Shifter(code).window(biased(number, count, rounder), count, bounds.bytes()), bounds);
  }

  /** Returns a number rounded to a multiple of 2^count. */
  ByteNumber whole(ByteNumber number, int count, Rounder rounder) {
    Bounds bounds = rounder.drop(number.bounds(), count).shift(count);
    ByteNumber masked =
        new Sums(code)
            .logic(
                "and",
                biased(number, count, rounder),
                ByteNumber.of(BigInteger.ONE.shiftLeft(count).negate()));
    return new ByteNumber(code.bytes(masked, bounds.bytes()), bounds);
  }

  /** Adds what makes rounding down round as asked. */
  private ByteNumber biased(ByteNumber number, int count, Rounder rounder) {
    Sums sums = new Sums(code);
    BigInteger half = BigInteger.ONE.shiftLeft(count - 1);
    BigInteger almostOne = half.add(half).subtract(BigInteger.ONE);
    if (rounder == Rounder.DOWN
        || (rounder == Rounder.TOWARD_ZERO && !number.isSigned())
        || count <= Byte.SIZE * number.lowZeros()) {
      return number;
    }
    if (rounder == Rounder.UP || rounder == Rounder.HALF_UP) {
      return sums.plus(number, ByteNumber.of(rounder == Rounder.UP ? almostOne : half));
    }
    boolean isEven = rounder == Rounder.HALF_EVEN;
    BigInteger bias = isEven ? half : almostOne;
    Bounds bounds =
        number
            .bounds()
            .plus(isEven ? new Bounds(half.subtract(BigInteger.ONE), half) : Bounds.ZERO)
            .union(
                isEven ? number.bounds() : number.bounds().min(Bounds.ZERO).plus(Bounds.of(bias)));
    List<ByteValue> bytes = code.bytes(number, bounds.bytes());
    List<ByteValue> negated = code.bytes(ByteNumber.of(bias.negate()), bounds.bytes());
    if (isEven) {
      // A half, less one if the last bit that is kept is even.
      ByteValue last = code.bytes(number, count / Byte.SIZE + 1).get(count / Byte.SIZE);
      ByteStep step = code.step();
      step.add("sec").add("sbrc", step.read(last), count % Byte.SIZE).add("clc");
      return new ByteNumber(sums.subtract(bytes, negated, true), bounds);
    }
    ByteStep step = code.step();
    List<Slot> slots = step.update(bytes, ByteStep.UPPER);
    step.add("tst", slots.get(slots.size() - 1)).add("brpl 1f");
    step.chain("subi", "sbci", slots, negated.stream().map(ByteValue::id).toList()).add("1:");
    return new ByteNumber(ByteStep.results(slots), bounds);
  }

  /** A number fits if its further bytes only extend those of the format. */
  private List<ByteValue> saturated(ByteNumber number, QFormat format) {
    int size = format.bytes();
    List<ByteValue> bytes =
        code.bytes(
            number,
            Math.max(size + 1, number.size() + (format.isSigned() && !number.isSigned() ? 1 : 0)));
    ByteValue extension = format.isSigned() ? code.sign(bytes.get(size - 1)) : ByteValue.ZERO;
    for (int i = size; i < bytes.size(); i++) {
      ByteCode.compare(code.step(), bytes.get(i), extension, i > size);
    }
    if (!number.isSigned()) {
      return new Sums(code)
          .replaceUnless(
              "breq", bytes.subList(0, size), code.bytes(ByteNumber.of(format.most()), size));
    }
    ByteStep step = code.step().flags(true, true);
    List<Slot> slots = step.update(bytes.subList(0, size), ByteStep.UPPER);
    step.add("breq 1f")
        .add("cpi", step.slot(bytes.get(bytes.size() - 1), null, ByteStep.UPPER), 0x80);
    return limit(step, slots, format.isSigned());
  }

  /** Returns the saturating sum or difference of two values of a format, by the AVR's own flags. */
  ByteNumber saturatedSum(ByteNumber a, ByteNumber b, boolean subtracts, QFormat format) {
    List<ByteValue> x = code.bytes(a, format.bytes());
    List<ByteValue> y = code.bytes(b, format.bytes());
    ByteStep step = code.step();
    List<Slot> slots = step.update(x, format.isSigned() ? ByteStep.UPPER : ByteStep.ANY);
    step.chain(subtracts ? "sub" : "add", subtracts ? "sbc" : "adc", slots, step.read(y));
    if (format.isSigned()) {
      // An overflow leaves the wrong sign.
      step.add("brvc 1f").add("lsl", slots.get(slots.size() - 1));
    } else if (subtracts) {
      step.add("brcc 1f").chain("clr", "clr", slots, List.of()).add("1:");
      return ByteNumber.of(ByteStep.results(slots), false);
    } else {
      step.add("brcc 1f");
    }
    return ByteNumber.of(limit(step, slots, format.isSigned()), format.isSigned());
  }

  /** Ends a step with the largest value if the carry is set, and else with the smallest. */
  private static List<ByteValue> limit(ByteStep step, List<Slot> slots, boolean isSigned) {
    List<Slot> low = slots.subList(0, slots.size() - (isSigned ? 1 : 0));
    step.chain("sbc", "sbc", low, low);
    if (isSigned) {
      step.add("ldi", slots.get(low.size()), 0x80).add("sbci", slots.get(low.size()), 0);
    }
    step.add("1:");
    return ByteStep.results(slots);
  }
}
