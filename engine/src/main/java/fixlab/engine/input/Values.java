package fixlab.engine.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Decimals;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** The values of one input. They are computed when read, so that a huge set costs no memory. */
public interface Values {
  QFormat format();

  long size();

  /** Returns a value's bits, sign-extended from its format's width. */
  int bits(long index);

  /** Returns a value as the user gave it, before it became fixed point. */
  double given(long index);

  /** Returns a value as given, with every digit. */
  default BigDecimal decimal(long index) {
    return Decimals.meant(given(index));
  }

  /** Returns whether any value has digits that {@link #given} loses. */
  default boolean hasLongDecimals() {
    return false;
  }

  /** Copies the bits of {@code count} values in a row. */
  default void copyBits(long from, int[] target, int offset, int count) {
    for (int i = 0; i < count; i++) {
      target[offset + i] = bits(from + i);
    }
  }

  /** Returns every value of a format, in rising order. */
  static Values all(QFormat format) {
    return new Consecutive(format, format.least(), 1, 1L << format.width());
  }

  /** Returns uniform random values that depend on nothing but the input's name and the seed. */
  static Random random(QFormat format, String name, long seed, long size) {
    long hash = 0xcbf29ce484222325L; // FNV-1a
    for (byte b : name.getBytes(UTF_8)) {
      hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
    }
    return new Random(format, hash ^ Random.mix(seed), size);
  }

  /** Representable values, one LSB apart; the step is 1 or -1. */
  record Consecutive(QFormat format, long first, int step, long size) implements Values {
    private static final int[] COUNTS = IntStream.range(0, 1024).toArray();

    @Override
    public int bits(long index) {
      return format.toBits(first + step * index);
    }

    @Override
    public double given(long index) {
      return format.value(bits(index));
    }

    @Override
    public void copyBits(long from, int[] target, int offset, int count) {
      // This runs for each of 2^32 pairs. HotSpot vectorises a loop over a column of counts, but
      // none that counts by itself.
      int spare = Integer.SIZE - format.width();
      for (int done = 0, run; done < count; done += run) {
        run = Math.min(count - done, COUNTS.length);
        System.arraycopy(COUNTS, 0, target, offset + done, run);
        int start = bits(from + done);
        for (int i = offset + done, end = i + run; i < end; i++) {
          target[i] = (start + step * target[i]) << spare >> spare;
        }
      }
    }
  }

  /** The values that other values' bits stand for. */
  record Rounded(Values source) implements Values {
    @Override
    public QFormat format() {
      return source.format();
    }

    @Override
    public long size() {
      return source.size();
    }

    @Override
    public int bits(long index) {
      return source.bits(index);
    }

    @Override
    public double given(long index) {
      return format().value(bits(index));
    }
  }

  /** The numbers of other values, in this arithmetic. */
  record Converted(Values source, Arithmetic arithmetic) implements Values {
    @Override
    public QFormat format() {
      return arithmetic.format();
    }

    @Override
    public long size() {
      return source.size();
    }

    @Override
    public int bits(long index) {
      try {
        return source.hasLongDecimals()
            ? arithmetic.toBits(decimal(index))
            : arithmetic.toBits(given(index));
      } catch (ArithmeticException e) {
        throw new BadInputException(
            e.getMessage() + "; compare on values that all the formats hold, as x=0..1", e);
      }
    }

    @Override
    public double given(long index) {
      return source.given(index);
    }

    @Override
    public BigDecimal decimal(long index) {
      return source.decimal(index);
    }

    @Override
    public boolean hasLongDecimals() {
      return source.hasLongDecimals();
    }
  }

  /** The top bits of SplitMix64's outputs. Lab sheets depend on it, so it never changes. */
  record Random(QFormat format, long seed, long size) implements Values {
    @Override
    public int bits(long index) {
      return (int) (draw(index) >> (Long.SIZE - format.width()));
    }

    long draw(long index) {
      return mix(seed + (index + 1) * 0x9e3779b97f4a7c15L);
    }

    @Override
    public double given(long index) {
      return format.value(bits(index));
    }

    private static long mix(long state) {
      long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
      z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
      return z ^ (z >>> 31);
    }
  }
}
