package fixlab.fixcore.internal;

import fixlab.fixcore.twin.Outcome;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sines and cosines by a straight line between two table entries, step for step as on the AVR. Each
 * method takes sign-extended bits and returns an {@link Outcome}.
 *
 * <p>An entry counts quarters of an LSB and includes the half LSB that rounds the result.
 */
public final class Sines {
  /** For each whole degree from 0 to 129. */
  static final int[] SINE_OF_DEGREES = table(130, 256, i -> Degrees.sin(i));

  /** For each whole degree from 0 to 129. */
  static final int[] COSINE_OF_DEGREES = table(130, 256, i -> Degrees.cos(i));

  /** Half a turn in 128 steps, for 8:8. */
  static final int[] HALF_WAVE = table(129, 256, i -> StrictMath.sin(i * Math.PI / 128));

  /** From a peak to just past the zero crossing in steps of 1/64 radian, for 4:12. */
  static final int[] QUARTER_WAVE = table(102, 4096, i -> StrictMath.cos(i / 64.0));

  /** In 4:12, where pi is a whole number to within 0.04 LSB. */
  private static final int PI = 12868;

  private static final int HALF_TURN = 0x8000;

  private Sines() {}

  /** Returns the sine of an angle in radians. */
  public static int sin(int fractionBits, int angle) {
    int x = Math.abs(angle);
    int sine = fractionBits == Byte.SIZE ? wave88(x, 0) : wave412(x);
    return Outcome.of(angle < 0 ? -sine : sine);
  }

  /** Returns the cosine of an angle in radians. */
  public static int cos(int fractionBits, int angle) {
    int x = Math.abs(angle);
    return Outcome.of(fractionBits == Byte.SIZE ? wave88(x, HALF_TURN / 2) : wave412(x + PI / 2));
  }

  /** Returns the sine of an 8:8 angle in degrees. */
  public static int sind(int angle) {
    int sine = interpolate(SINE_OF_DEGREES, Math.abs(angle));
    return Outcome.of(angle < 0 ? -sine : sine);
  }

  /** Returns the cosine of an 8:8 angle in degrees. */
  public static int cosd(int angle) {
    return Outcome.of(interpolate(COSINE_OF_DEGREES, Math.abs(angle)));
  }

  /**
   * With 2^16 to the turn, an LSB is 40 + 190/2^8 + 97/2^16; the least partial product is left out.
   */
  private static int wave88(int x, int start) {
    int phase = start + x * 40 + ((x * 190) >> 8) + (((x >> 8) * 97) >> 8);
    int height = interpolate(HALF_WAVE, phase % HALF_TURN);
    return (phase & HALF_TURN) == 0 ? height : -height;
  }

  private static int wave412(int x) {
    int height = interpolate(QUARTER_WAVE, Math.abs(x % PI - PI / 2) << 2);
    return x / PI % 2 == 0 ? height : -height;
  }

  /** The position's high byte picks the entry; its low byte is the way to the next. */
  private static int interpolate(int[] table, int position) {
    int index = position >> 8;
    int rise = table[index + 1] - table[index];
    return (table[index] + ((rise * (position & 0xff)) >> 8)) >> 2;
  }

  private static int[] table(int entries, int one, IntToDoubleFunction function) {
    return IntStream.range(0, entries)
        .map(i -> (int) Math.round(4 * (one * function.applyAsDouble(i) + 0.5)))
        .toArray();
  }
}
