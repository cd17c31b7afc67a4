package fixlab.fixcore.word;

import java.math.BigInteger;
import java.util.function.UnaryOperator;

/** The whole numbers from {@code least} to {@code most}, and interval arithmetic on them. */
public record Bounds(BigInteger least, BigInteger most) {
  public static final Bounds ZERO = of(BigInteger.ZERO);

  public static Bounds of(BigInteger only) {
    return new Bounds(only, only);
  }

  public static Bounds of(long least, long most) {
    return new Bounds(BigInteger.valueOf(least), BigInteger.valueOf(most));
  }

  /** Returns what so many bits hold. */
  public static Bounds ofBits(boolean signed, int bits) {
    BigInteger beyond = BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits);
    return new Bounds(signed ? beyond.negate() : BigInteger.ZERO, beyond.subtract(BigInteger.ONE));
  }

  public boolean isSigned() {
    return least.signum() < 0;
  }

  public boolean isOneNumber() {
    return least.equals(most);
  }

  /** Returns how many bits they need, with a sign bit only if one of them is negative. */
  public int bits() {
    return Math.max(least.bitLength(), most.bitLength()) + (isSigned() ? 1 : 0);
  }

  /** Returns how many bytes they need, at least one. */
  public int bytes() {
    return Math.max(1, Math.floorDiv(bits() + Byte.SIZE - 1, Byte.SIZE));
  }

  public boolean contains(Bounds other) {
    return equals(union(other));
  }

  public Bounds union(Bounds other) {
    return new Bounds(least.min(other.least), most.max(other.most));
  }

  /** Returns the bounds of the smaller of two numbers. */
  public Bounds min(Bounds other) {
    return new Bounds(least.min(other.least), most.min(other.most));
  }

  /** Returns the bounds of the larger of two numbers. */
  public Bounds max(Bounds other) {
    return new Bounds(least.max(other.least), most.max(other.most));
  }

  /** Returns the bounds of these numbers once they are clamped to the others. */
  public Bounds clamp(Bounds limits) {
    return max(of(limits.least)).min(of(limits.most));
  }

  public Bounds plus(Bounds other) {
    return new Bounds(least.add(other.least), most.add(other.most));
  }

  public Bounds negate() {
    return new Bounds(most.negate(), least.negate());
  }

  public Bounds abs() {
    return max(negate()).max(ZERO);
  }

  public Bounds times(Bounds other) {
    return map(other.least::multiply).union(map(other.most::multiply));
  }

  /** Shifts left, or with a negative count right, which rounds down. */
  public Bounds shift(int count) {
    return map(end -> end.shiftLeft(count));
  }

  /** Returns the image under a function that only rises or only falls. */
  public Bounds map(UnaryOperator<BigInteger> function) {
    return of(function.apply(least)).union(of(function.apply(most)));
  }
}
