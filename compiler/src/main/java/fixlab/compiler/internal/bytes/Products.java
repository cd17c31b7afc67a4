package fixlab.compiler.internal.bytes;

import fixlab.fixcore.word.Bounds;
import java.math.BigInteger;

/** Multiplies, as partial products or, by a constant with few bits, as shifts and additions. */
record Products(ByteCode code) {
  private static final int MOST_ADDED = 4;

  /** A product times 2^gain. */
  record Gained(ByteNumber number, int gain) {}

  /** Returns a product that will lose so many bits, scaled if that makes it whole bytes. */
  Gained toDrop(ByteNumber a, ByteNumber b, int dropped) {
    if (a.isConstant() && !b.isConstant()) {
      return toDrop(b, a, dropped);
    }
    if (b.isConstant() && b.constant().signum() != 0) {
      int zeros = b.constant().getLowestSetBit();
      boolean isShift = b.constant().abs().bitCount() == 1;
      int gain =
          (code.choose(2) == 0) == isShift
              ? -zeros
              : Math.floorMod(zeros - dropped, Byte.SIZE) - zeros;
      return new Gained(times(a, ByteNumber.of(b.constant().shiftLeft(gain))), gain);
    }
    boolean doubles =
        Math.floorMod(dropped, Byte.SIZE) > Byte.SIZE / 2
            && a.size() + b.size() <= Integer.BYTES
            && code.choose(2) == 0;
    return new Gained(new PartialProducts(code, a, b, doubles).sum(), doubles ? 1 : 0);
  }

  ByteNumber times(ByteNumber a, ByteNumber b) {
    if (a.isConstant() && b.isConstant()) {
      return ByteNumber.of(a.constant().multiply(b.constant()));
    }
    if (a.isConstant() || b.isConstant()) {
      return b.isConstant() ? byConstant(a, b.constant()) : byConstant(b, a.constant());
    }
    return new PartialProducts(code, a, b, false).sum();
  }

  private ByteNumber byConstant(ByteNumber a, BigInteger factor) {
    if (factor.signum() == 0) {
      return ByteNumber.of(0);
    }
    Sums sums = new Sums(code);
    BigInteger magnitude = factor.abs();
    // The non-adjacent form has the fewest digits, each 1 or -1.
    BigInteger triple = magnitude.multiply(BigInteger.valueOf(3));
    BigInteger added = triple.andNot(magnitude).shiftRight(1);
    BigInteger subtracted = magnitude.andNot(triple).shiftRight(1);
    int digits = added.bitCount() + subtracted.bitCount();
    int way = digits > MOST_ADDED ? 0 : (code.choose(2) + (digits == 1 ? 1 : 0)) % 2;
    if (way == 1) {
      ByteNumber product =
          magnitude.bitCount() <= digits
              ? byShifts(a, magnitude, BigInteger.ZERO)
              : byShifts(a, added, subtracted);
      return factor.signum() < 0 ? sums.negate(product) : product;
    }
    if (factor.signum() < 0 && code.choose(2) == 1) {
      // A negative factor is its low bytes, less a power of 256.
      int places = Byte.SIZE * Bounds.of(factor.not()).bytes();
      ByteNumber low = ByteNumber.of(factor.add(BigInteger.ONE.shiftLeft(places)));
      return exactly(sums.minus(times(a, low), new Shifter(code).shift(a, places)), a, factor);
    }
    return new PartialProducts(code, a, ByteNumber.of(factor), false).sum();
  }

  /** Horner's rule on the digits of {@code added - subtracted}. */
  private ByteNumber byShifts(ByteNumber a, BigInteger added, BigInteger subtracted) {
    Sums sums = new Sums(code);
    Shifter shifter = new Shifter(code);
    ByteNumber product = a;
    int place = added.bitLength() - 1;
    for (int bit = place - 1; bit >= 0; bit--) {
      if (added.testBit(bit) || subtracted.testBit(bit)) {
        product = shifter.shift(product, place - bit);
        product = added.testBit(bit) ? sums.plus(product, a) : sums.minus(product, a);
        product = exactly(product, a, added.shiftRight(bit).subtract(subtracted.shiftRight(bit)));
        place = bit;
      }
    }
    return shifter.shift(product, place);
  }

  /** Interval arithmetic forgets that both sides of a subtraction came from one number. */
  private ByteNumber exactly(ByteNumber product, ByteNumber a, BigInteger factor) {
    Bounds bounds = a.bounds().times(Bounds.of(factor));
    return new ByteNumber(code.bytes(product, bounds.bytes()), bounds);
  }
}
