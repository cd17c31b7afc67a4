package fixlab.compiler.internal.bytes;

import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.Integers;
import java.math.BigInteger;

/** Writes the code of an algorithm that Java runs on its own whole numbers. */
record ByteIntegers(ByteCode code) implements Integers<ByteNumber> {
  @Override
  public ByteNumber of(BigInteger constant) {
    return ByteNumber.of(constant);
  }

  @Override
  public ByteNumber plus(ByteNumber a, ByteNumber b) {
    return new Sums(code).plus(a, b);
  }

  @Override
  public ByteNumber minus(ByteNumber a, ByteNumber b) {
    return new Sums(code).minus(a, b);
  }

  @Override
  public ByteNumber abs(ByteNumber a) {
    return new Sums(code).abs(a);
  }

  @Override
  public ByteNumber times(ByteNumber a, ByteNumber b, int dropped) {
    Products.Scaled product = new Products(code).toDrop(a, b, dropped);
    return new Shifter(code).shift(product.number(), -dropped - product.gain());
  }

  @Override
  public ByteNumber wrap(ByteNumber a, int bytes) {
    return Bounds.ofBits(true, Byte.SIZE * bytes).contains(a.bounds())
        ? a
        : ByteNumber.of(code.bytes(a, bytes), true);
  }
}
