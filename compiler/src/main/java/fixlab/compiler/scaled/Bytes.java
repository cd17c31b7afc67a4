package fixlab.compiler.scaled;

/** The AVR shifts by whole bytes for nothing, so algorithms like their points there. */
public final class Bytes {
  private Bytes() {}

  /** Returns the least multiple of eight that is not below a number of bits. */
  public static int roundUp(int bits) {
    return roundUp(bits, 0);
  }

  /** Returns the least number of bits, not below one, that differs from another by whole bytes. */
  public static int roundUp(int bits, int aligned) {
    return bits + Math.floorMod(aligned - bits, Byte.SIZE);
  }
}
