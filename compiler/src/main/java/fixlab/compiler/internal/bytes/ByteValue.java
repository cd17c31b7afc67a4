package fixlab.compiler.internal.bytes;

/**
 * One byte, which is assigned once. The first 256 stand for themselves.
 *
 * @param id its number among the values of a {@link ByteCode}
 */
record ByteValue(int id) {
  static final int CONSTANTS = 256;
  static final ByteValue ZERO = of(0);

  static ByteValue of(int constant) {
    return new ByteValue(constant & 0xff);
  }

  boolean isConstant() {
    return id < CONSTANTS;
  }

  boolean isZero() {
    return id == 0;
  }
}
