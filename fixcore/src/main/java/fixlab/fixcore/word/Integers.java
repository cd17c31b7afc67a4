package fixlab.fixcore.word;

import java.math.BigInteger;

/**
 * Arithmetic on whole numbers of any size, so that one algorithm serves Java and the code
 * generator.
 */
public interface Integers<V> {
  /** The arithmetic of Java's own. */
  Integers<BigInteger> BIG =
      new Integers<>() {
        @Override
        public BigInteger of(BigInteger constant) {
          return constant;
        }

        @Override
        public BigInteger plus(BigInteger a, BigInteger b) {
          return a.add(b);
        }

        @Override
        public BigInteger minus(BigInteger a, BigInteger b) {
          return a.subtract(b);
        }

        @Override
        public BigInteger abs(BigInteger a) {
          return a.abs();
        }

        @Override
        public BigInteger times(BigInteger a, BigInteger b, int dropped) {
          return a.multiply(b).shiftRight(dropped);
        }

        @Override
        public BigInteger wrap(BigInteger a, int bytes) {
          return a.subtract(
              a.add(BigInteger.ONE.shiftLeft(Byte.SIZE * bytes - 1))
                  .shiftRight(Byte.SIZE * bytes)
                  .shiftLeft(Byte.SIZE * bytes));
        }
      };

  V of(BigInteger constant);

  V plus(V a, V b);

  V minus(V a, V b);

  V abs(V a);

  /** Returns a product without so many low bits, rounded down. */
  V times(V a, V b, int dropped);

  /** Returns the signed number that the low bytes of another make. */
  V wrap(V a, int bytes);
}
