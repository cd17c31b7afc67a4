package fixlab.fixcore.internal;

import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * Numbered rows of operands, so that any thread can make any row.
 *
 * @param pair gives a row's a in the low half and its b in the high half
 */
record Inputs(long rows, LongToIntFunction pair) {
  private static final long VALUES = 1 << 16;

  /**
   * A product whose rounding carries, the ends of the squares that fit, and the numerators whose
   * sevenths have the most one bits, which the 32-bit divide takes longest over.
   */
  private static final int[] SPECIAL = {0x33, 0x505, 2896, 2897, 11585, 11586, 28668, 28671};

  /** Powers of two and their neighbours, where carries and ranges end, and all that is near 0. */
  private static final int[] CORNERS =
      IntStream.concat(
              IntStream.range(0, 16)
                  .flatMap(n -> IntStream.rangeClosed((1 << n) - 2, (1 << n) + 2)),
              IntStream.of(SPECIAL))
          .flatMap(bits -> IntStream.of(bits, -bits))
          .map(bits -> (short) bits)
          .distinct()
          .toArray();

  /** Returns every input that the variant takes. */
  static Inputs every(Variant variant) {
    long seconds = variant.takesPairs() ? VALUES : variant.shifts() ? 16 : 1;
    return new Inputs(seconds * VALUES, row -> (int) row);
  }

  /** Returns every input, or where there are 2^32 a {@link #sample}. */
  static Inputs affordable(Variant variant, int pairs) {
    return variant.takesPairs() ? sample(variant, pairs) : every(variant);
  }

  /**
   * Returns every pair of corners, then seeded pairs. Their lengths are spread evenly, since a
   * uniform choice would seldom give a small divisor or a product that fits.
   */
  static Inputs sample(Variant variant, int pairs) {
    int corners =
        variant.operation().arity() == 2 ? CORNERS.length * CORNERS.length : CORNERS.length;
    int mask = variant.takesPairs() ? -1 : variant.shifts() ? 0xfffff : 0xffff;
    return new Inputs(
        (long) corners + pairs, row -> mask & (row < corners ? corner((int) row) : seeded(row)));
  }

  int a(long row) {
    return (short) pair.applyAsInt(row);
  }

  int b(long row) {
    return pair.applyAsInt(row) >> 16;
  }

  /** Writes rows from this one on into a column for each operand. */
  void fill(long from, int count, int[] a, int[] b) {
    for (int i = 0; i < count; i++) {
      int operands = pair.applyAsInt(from + i);
      a[i] = (short) operands;
      b[i] = operands >> 16;
    }
  }

  private static int corner(int row) {
    return pack(CORNERS[row % CORNERS.length], CORNERS[row / CORNERS.length]);
  }

  private static int seeded(long row) {
    long random = new SplittableRandom(row).nextLong();
    return pack(ofAnyLength((int) random), ofAnyLength((int) (random >> 32)));
  }

  /** Half of the values keep all 16 bits. */
  private static int ofAnyLength(int random) {
    return (short) random >> Math.max(0, random >> 27);
  }

  static int pack(int a, int b) {
    return b << 16 | a & 0xffff;
  }
}
