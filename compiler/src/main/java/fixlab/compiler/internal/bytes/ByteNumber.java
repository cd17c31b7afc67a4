package fixlab.compiler.internal.bytes;

import fixlab.fixcore.word.Bounds;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A whole number of any size, in two's complement if it can be negative.
 *
 * @param bytes the lowest first; any beyond those that the bounds need repeat the sign
 */
record ByteNumber(List<ByteValue> bytes, Bounds bounds) {
  /** Puts constants in place of the bytes that the bounds tell. */
  ByteNumber {
    if (bounds.isOneNumber()) {
      BigInteger only = bounds.least();
      bytes =
          IntStream.range(0, bounds.bytes())
              .mapToObj(i -> ByteValue.of(only.shiftRight(Byte.SIZE * i).intValue()))
              .toList();
    }
    bytes = List.copyOf(bounds.isSigned() ? bytes : bytes.subList(0, bounds.bytes()));
  }

  static ByteNumber of(BigInteger constant) {
    return new ByteNumber(List.of(), Bounds.of(constant));
  }

  static ByteNumber of(long constant) {
    return of(BigInteger.valueOf(constant));
  }

  /** Returns the number that these bytes make, of which nothing more is known. */
  static ByteNumber of(List<ByteValue> bytes, boolean signed) {
    return new ByteNumber(bytes, Bounds.ofBits(signed, Byte.SIZE * bytes.size()));
  }

  int size() {
    return bounds.bytes();
  }

  ByteValue top() {
    return bytes.get(size() - 1);
  }

  boolean isSigned() {
    return bounds.isSigned();
  }

  boolean isConstant() {
    return bounds.isOneNumber();
  }

  BigInteger constant() {
    return bounds.least();
  }

  /** Returns how many low bytes are known to be zero, leaving one. */
  int lowZeros() {
    return (int) bytes.stream().limit(size() - 1).takeWhile(ByteValue::isZero).count();
  }
}
