package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.avrsim.chip.Image;
import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each table, as it lies in flash, against its formula. */
class TablesTest {
  private final Image divide = Variant.firstWith("fix88_div").image();

  static Stream<Arguments> tablesOfWords() {
    return Stream.of(
        Arguments.of("fix88_sind", Sines.SINE_OF_DEGREES),
        Arguments.of("fix88_cosd", Sines.COSINE_OF_DEGREES),
        Arguments.of("fix88_sin", Sines.HALF_WAVE),
        Arguments.of("fix412_sin", Sines.QUARTER_WAVE),
        Arguments.of("fix88_sqrt", roots(128, 512)),
        Arguments.of("fix412_sqrt", roots(256, 2048)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tablesOfWords")
  void routineEndsWithItsTable(String symbol, int[] table) {
    Image image = Variant.firstWith(symbol).image();
    int end = image.flashBytes() / 2;

    assertThat(IntStream.range(end - table.length, end).map(at -> (short) image.word(at)).toArray())
        .isEqualTo(IntStream.of(table).map(entry -> (short) entry).toArray());
  }

  @Test
  void scaleSetsTheTopBitOfEveryByte() {
    for (int d = 1; d < 256; d++) {
      assertThat(divideTable(d / 2)).isEqualTo(128 / Integer.highestOneBit(d));
    }
  }

  @Test
  void reciprocalsFollowTheirFormulas() {
    for (int x = 128; x < 256; x++) {
      assertThat(entry(x, 0)).isEqualTo(65535 / x - 256);
      assertThat((double) entry(x, 1)).isCloseTo(0x1p22 / (x * (x + 1)), within(2.0));
      assertThat((double) lineStart(x)).isCloseTo(0x1p23 / x, within(3.0));
    }
  }

  /** With a numerator of at most 2^15, this is why one correction makes every quotient exact. */
  @Test
  void interpolatedReciprocalIsAtMostTwoTooSmall() {
    for (int d = 256; d <= 32768; d++) {
      int k = 32768 / Integer.highestOneBit(d);
      int x = d * k / 256;
      int line = lineStart(x) - entry(x, 1) * (d * k % 256) / 128;
      int reciprocal = line * k / 128;

      assertThat(0x1p24 / d - reciprocal).as("d=%d", d).isBetween(0.0, 2.0);
    }
  }

  private int lineStart(int x) {
    return 256 * (128 + entry(x, 0) / 2) + entry(x, 2);
  }

  private int entry(int x, int field) {
    return divideTable(128 + 3 * (x - 128) + field);
  }

  private int divideTable(int offset) {
    int address = divide.symbols().get("fix_divide_tables") + offset;
    return divide.word(address / 2) >> 8 * (address % 2) & 0xff;
  }

  private static int[] roots(int last, long scale) {
    return IntStream.rangeClosed(0, last)
        .map(x -> BigInteger.valueOf(x * scale * scale).sqrt().intValue() + 2)
        .toArray();
  }
}
