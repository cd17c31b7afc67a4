package fixlab.compiler.scaled;

import java.util.Arrays;
import java.util.List;

/** Computes a step of an {@link Algorithm} for many rows, where {@code long}s are enough. */
public final class LongColumns {
  private static final int TOP = Long.SIZE - 1;

  private LongColumns() {}

  static void compute(Scaled step, List<long[]> of, long[] out) {
    long[] a = of.isEmpty() ? out : of.get(0);
    long[] b = of.size() < 2 ? a : of.get(1);
    int dropped = step.dropped();
    switch (step.kind()) {
      case INPUT, CONSTANT -> Arrays.fill(out, step.units().longValue());
      case MOVED -> System.arraycopy(a, 0, out, 0, out.length);
      case SUM, DIFFERENCE -> add(a, b, step.kind() == Scaled.Kind.SUM ? 0 : -1, out);
      case PRODUCT -> multiply(a, b, dropped, out);
      case SHIFTED -> shift(a, dropped, out);
      case WRAPPED, CONFINED, NARROWED ->
          wrap(a, step.bounds().isSigned(), Algorithm.keptBits(step), out);
      case MAGNITUDE -> Arrays.setAll(out, i -> Math.abs(a[i]));
      case LEAST -> Arrays.setAll(out, i -> Math.min(a[i], b[i]));
      case GREATEST -> Arrays.setAll(out, i -> Math.max(a[i], b[i]));
      case CHOICE -> Arrays.setAll(out, i -> of.get(a[i] < b[i] ? 2 : 3)[i]);
      case ENTRY -> {
        List<Long> entries = step.entries();
        Arrays.setAll(out, i -> entries.get((int) Math.max(0, Math.min(entries.size() - 1, a[i]))));
      }
      case LEADING_ZEROS -> {
        int spare = Long.SIZE - Byte.SIZE * step.operand(0).bounds().bytes();
        Arrays.setAll(out, i -> (Long.numberOfLeadingZeros(a[i] | 1) - spare) & (-1 << dropped));
      }
      case DOUBLED, NORMALISED -> Arrays.setAll(out, i -> shifted(a[i], dropped - (int) b[i]));
      case CALL -> System.arraycopy(step.call().twin().apply(a, b), 0, out, 0, out.length);
    }
  }

  /** Adds, or with a mask of all ones subtracts. */
  private static void add(long[] a, long[] b, long mask, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + (b[i] ^ mask) - mask;
    }
  }

  private static void multiply(long[] a, long[] b, int dropped, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = product(a[i], b[i], dropped);
    }
  }

  /**
   * Returns a product of up to 128 bits without so many low ones; a negative count appends zeros.
   */
  public static long product(long a, long b, int dropped) {
    if (dropped <= 0) {
      return shifted(a * b, dropped);
    }
    long high = shifted(Math.multiplyHigh(a, b), dropped - Long.SIZE);
    return dropped > TOP ? high : high | ((a * b) >>> dropped);
  }

  private static void shift(long[] a, int dropped, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = shifted(a[i], dropped);
    }
  }

  private static void wrap(long[] a, boolean isSigned, int bits, long[] out) {
    int spare = Long.SIZE - bits;
    long mask = isSigned ? -1 : -1L >>> spare;
    for (int i = 0; i < out.length; i++) {
      out[i] = (a[i] << spare >> spare) & mask;
    }
  }

  /** Drops so many bits, or appends zeros. Java's own shifts take their count modulo 64. */
  public static long shifted(long units, int dropped) {
    return dropped >= 0 ? units >> Math.min(TOP, dropped) : dropped < -TOP ? 0 : units << -dropped;
  }
}
