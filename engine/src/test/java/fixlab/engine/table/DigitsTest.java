package fixlab.engine.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DigitsTest {
  @Test
  void everyFixedPointValuePrintsInFull() {
    for (int lsbs = -(1 << 16); lsbs <= 1 << 16; lsbs++) {
      for (double value : new double[] {lsbs / 4096.0, lsbs / 256.0, 4 * lsbs + 1 / 4096.0}) {
        assertThat(Digits.full(value)).isEqualTo(new BigDecimal(value).toPlainString());
      }
    }
  }

  @Test
  void anyOtherPrintsInTheFewestPlainDigitsThatReadBack() {
    assertThat(Stream.of(0.1, -0.0, 2e-3, 1e-7 / 3, 2e23, 0.1 + 0.2).map(Digits::full))
        .containsExactly(
            "0.1",
            "0",
            "0.002",
            "0.000000033333333333333334",
            "200000000000000000000000",
            "0.30000000000000004");
    new Random(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.valueOf(Digits.full(value))).isEqualTo(value));
  }
}
