package fixlab.compiler.internal.template;

import java.util.List;
import java.util.stream.IntStream;

/** Register pairs, numbered 0 for r1:r0 to 15 for r31:r30. A set of them is a bit mask. */
public final class Pairs {
  public static final int COUNT = 16;

  /** Products land here, and between operations r1 is zero. */
  public static final int SCRATCH = 0;

  /** The first argument and the result, r25:r24. Further arguments lie below. */
  public static final int RESULT = 12;

  /** The frame pointer, Y. */
  public static final int FRAME = 14;

  /** The pointer into flash. */
  public static final int Z = 15;

  /** What a function may clobber: r18 to r27, r30 and r31. */
  public static final int FREE = 0b1011_1110_0000_0000;

  /** What holds values: the free pairs, and r2 to r17, which a function must first save. */
  public static final int ALLOCATABLE = FREE | 0b0000_0001_1111_1110;

  private Pairs() {}

  public static boolean contains(int set, int pair) {
    return (set >> pair & 1) != 0;
  }

  /** Returns the pairs of a result of so many words, the lowest first. */
  public static List<Integer> ofResult(int words) {
    return IntStream.rangeClosed(RESULT + 1 - words, RESULT).boxed().toList();
  }

  public static IntStream of(int set) {
    return IntStream.range(0, COUNT).filter(pair -> contains(set, pair));
  }

  /** Returns the pairs that hold any of these registers. */
  public static int covering(int registers) {
    int set = 0;
    for (int pair = 0; pair < COUNT; pair++) {
      set |= ((registers >>> (2 * pair)) & 3) != 0 ? 1 << pair : 0;
    }
    return set;
  }
}
