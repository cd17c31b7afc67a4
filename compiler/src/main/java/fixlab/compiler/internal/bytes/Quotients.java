package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Widening;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Quotients and remainders: by a constant as a multiply, and otherwise by long division. */
record Quotients(ByteCode code) {
  // The bits of the byte that tells what a quotient of magnitudes still needs.
  private static final int BY_ZERO = 0;
  private static final int OF_NONZERO = 1;
  private static final int NEGATIVE = 7;

  /** Returns {@code a * 2^shift / b} in a format. */
  ByteNumber quotient(
      ByteNumber a, ByteNumber b, int shift, Rounder rounder, QFormat format, boolean saturates) {
    Narrowing narrowing = new Narrowing(code);
    if (b.isConstant() && b.constant().signum() != 0) {
      BigInteger top = BigInteger.ONE.shiftLeft(Math.max(0, shift));
      BigInteger bottom = b.constant().shiftLeft(Math.max(0, -shift));
      BigInteger common = top.gcd(bottom);
      Optional<ByteNumber> quotient =
          byConstant(a, top.divide(common), bottom.divide(common), rounder);
      if (quotient.isPresent()) {
        return narrowing.convert(quotient.get(), 0, rounder, format, saturates);
      }
    }
    Sums sums = new Sums(code);
    Shifter shifter = new Shifter(code);
    ByteValue sign =
        sums.logic(
            "eor",
            a.isSigned() ? a.top() : ByteValue.ZERO,
            b.isSigned() ? b.top() : ByteValue.ZERO);
    ByteNumber top = shifter.shift(sums.abs(a), Math.max(0, shift));
    ByteNumber bottom = shifter.shift(sums.abs(b), Math.max(0, -shift));
    boolean mayBeZero = b.bounds().contains(Bounds.ZERO);
    ByteValue cases =
        mayBeZero ? cases(sums.logic("and", sign, ByteValue.of(1 << NEGATIVE)), top, bottom) : sign;
    LongDivision division = LongDivision.of(code, top, bottom);
    List<ByteValue> bytes = new ArrayList<>(division.quotient());
    int guard = rounder.isNearest() ? Byte.SIZE : 0;
    if (guard > 0) {
      bytes.add(0, fraction(division.remainder(), code.bytes(bottom, bottom.size())));
    }
    Bounds bounds =
        new Bounds(
            BigInteger.ZERO,
            top.bounds().most().add(BigInteger.ONE).shiftLeft(guard).subtract(BigInteger.ONE));
    ByteNumber quotient = new ByteNumber(bytes, bounds);
    if (a.isSigned() || b.isSigned()) {
      bounds = bounds.union(bounds.negate());
      int size =
          saturates ? bounds.bytes() : Math.min(bounds.bytes(), format.bytes() + guard / Byte.SIZE);
      bytes = sums.negateIf(cases, code.bytes(quotient, size));
      quotient =
          size == bounds.bytes() ? new ByteNumber(bytes, bounds) : ByteNumber.of(bytes, true);
    }
    ByteNumber result = narrowing.convert(quotient, guard, rounder, format, saturates);
    return mayBeZero ? orLimit(result, cases, format) : result;
  }

  /** Returns the remainder, which has the sign of a, and is a if b is zero. */
  ByteNumber remainder(ByteNumber a, ByteNumber b) {
    Sums sums = new Sums(code);
    Bounds bounds = Widening.remainder(a.bounds(), b.bounds());
    if (b.isConstant()) {
      BigInteger divisor = b.constant().abs();
      if (divisor.signum() == 0 || (divisor.bitCount() == 1 && !a.isSigned())) {
        return divisor.signum() == 0
            ? a
            : sums.logic("and", a, ByteNumber.of(divisor.subtract(BigInteger.ONE)));
      }
      Optional<ByteNumber> quotient = byConstant(a, BigInteger.ONE, divisor, Rounder.TOWARD_ZERO);
      if (quotient.isPresent()) {
        ByteNumber rest =
            sums.minus(a, new Products(code).times(quotient.get(), ByteNumber.of(divisor)));
        return new ByteNumber(code.bytes(rest, bounds.bytes()), bounds);
      }
    }
    ByteNumber divisor = sums.abs(b);
    List<ByteValue> bytes =
        code.bytes(
            ByteNumber.of(LongDivision.of(code, sums.abs(a), divisor).remainder(), false),
            bounds.bytes());
    if (a.isSigned()) {
      bytes = sums.negateIf(a.top(), bytes);
    }
    if (b.bounds().contains(Bounds.ZERO)) {
      List<ByteValue> whole = code.bytes(a, bounds.bytes());
      sums.compare(divisor, ByteNumber.of(0), false);
      bytes = sums.replaceUnless("brne", bytes, whole);
    }
    return new ByteNumber(bytes, bounds);
  }

  /**
   * Returns {@code a * top / bottom}, a fraction in its lowest terms, unless long division must do.
   */
  private Optional<ByteNumber> byConstant(
      ByteNumber a, BigInteger top, BigInteger bottom, Rounder rounder) {
    Sums sums = new Sums(code);
    if (bottom.signum() < 0) {
      return rounder == Rounder.HALF_UP
          ? byConstant(sums.negate(a), top, bottom.negate(), rounder)
          : byConstant(a, top, bottom.negate(), rounder).map(sums::negate);
    }
    if (bottom.bitCount() == 1) {
      int count = bottom.getLowestSetBit() - top.getLowestSetBit();
      return Optional.of(
          count > 0
              ? new Narrowing(code).drop(a, count, rounder)
              : new Shifter(code).shift(a, -count));
    }
    int way = code.choose(3);
    boolean hasTies = rounder == Rounder.HALF_EVEN && !bottom.testBit(0);
    return way == 2 || hasTies
        ? Optional.empty()
        : Optional.of(byReciprocal(a, top, bottom, rounder.isNearest(), way == 1 ? Byte.SIZE : 1));
  }

  /**
   * Multiplies by a reciprocal that is rounded up, with so many places that its error, times any a,
   * cannot reach the next quotient. See Granlund and Montgomery, "Division by invariant integers
   * using multiplication". A negative a then ends one below its truncated quotient.
   */
  private ByteNumber byReciprocal(
      ByteNumber a, BigInteger top, BigInteger bottom, boolean nearest, int stride) {
    Sums sums = new Sums(code);
    Bounds range = a.bounds().union(Bounds.ZERO);
    BigInteger offset = nearest ? bottom.shiftRight(1) : BigInteger.ZERO;
    for (int places = stride; ; places += stride) {
      BigInteger factor = ceiling(top.shiftLeft(places), bottom);
      Bounds error =
          range.times(Bounds.of(factor.multiply(bottom).subtract(top.shiftLeft(places))));
      BigInteger bias =
          nearest
              ? ceiling(offset.shiftLeft(places).subtract(error.least()), bottom)
              : BigInteger.ZERO;
      BigInteger worst =
          nearest
              ? error.most().add(bias.multiply(bottom)).subtract(offset.shiftLeft(places))
              : error.abs().most();
      if (worst.bitLength() <= places) {
        ByteNumber product =
            sums.plus(new Products(code).times(a, ByteNumber.of(factor)), ByteNumber.of(bias));
        ByteNumber floor = new Shifter(code).shift(product, -places);
        if (nearest || !a.isSigned()) {
          return floor;
        }
        Bounds bounds = a.bounds().map(end -> end.multiply(top).divide(bottom));
        ByteNumber sign = new ByteNumber(List.of(code.sign(a.top())), Bounds.of(-1, 0));
        return new ByteNumber(code.bytes(sums.minus(floor, sign), bounds.bytes()), bounds);
      }
    }
  }

  private static BigInteger ceiling(BigInteger top, BigInteger bottom) {
    return top.add(bottom).subtract(BigInteger.ONE).divide(bottom);
  }

  private ByteValue cases(ByteValue sign, ByteNumber top, ByteNumber bottom) {
    ByteStep step = code.step();
    Slot cases = step.update(sign, ByteStep.UPPER);
    Slot any = step.write(ByteStep.ANY);
    testForZero(step, any, bottom).add("brne 1f").add("ori", cases, 1 << BY_ZERO);
    testForZero(step, any, top).add("breq 1f").add("ori", cases, 1 << OF_NONZERO).add("1:");
    return cases.result();
  }

  private static ByteStep testForZero(ByteStep step, Slot scratch, ByteNumber number) {
    List<Slot> bytes = step.read(number.bytes().subList(number.lowZeros(), number.size()));
    return bytes.size() == 1
        ? step.add("tst", bytes.get(0))
        : step.chain("mov", "or", Collections.nCopies(bytes.size(), scratch), bytes);
  }

  /** Returns a byte that lies on the same side of a half as the remainder's part of the divisor. */
  private ByteValue fraction(List<ByteValue> remainder, List<ByteValue> divisor) {
    List<ByteValue> rest = new Sums(code).subtract(divisor, remainder, false);
    ByteStep step = code.step();
    Slot fraction = step.write(ByteStep.UPPER);
    step.chain("cp", "cpc", step.read(remainder), step.read(rest));
    step.add("ldi", fraction, 0x40)
        .add("brlo 1f")
        .add("ldi", fraction, 0x80)
        .add("breq 1f")
        .add("ldi", fraction, 0xc0)
        .add("1:");
    return fraction.result();
  }

  /** By zero, a quotient is the largest or the smallest value, but 0/0 is 0. */
  private ByteNumber orLimit(ByteNumber quotient, ByteValue cases, QFormat format) {
    List<ByteValue> bytes = code.bytes(quotient, format.bytes());
    ByteStep step = code.step();
    List<Slot> slots = step.update(bytes, ByteStep.UPPER);
    Slot which = step.read(cases);
    List<Integer> bits = List.of(BY_ZERO, OF_NONZERO, NEGATIVE);
    List<Long> values = List.of(0L, format.most(), format.least());
    for (int i = 0; i < bits.size(); i++) {
      step.add("sbrs", which, bits.get(i)).add("rjmp 1f");
      step.chain(
          "ldi",
          "ldi",
          slots,
          code.bytes(ByteNumber.of(values.get(i)), slots.size()).stream()
              .map(ByteValue::id)
              .toList());
    }
    step.add("1:");
    return ByteNumber.of(ByteStep.results(slots), format.isSigned());
  }
}
