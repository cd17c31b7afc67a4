package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.fixcore.Fix88;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  private static final Arithmetic TRUNCATING = new Arithmetic(Format.FIX88, Mode.DEFAULT);
  private static final Arithmetic NEAREST =
      new Arithmetic(Format.FIX88, new Mode(Rounding.NEAREST, Overflow.SATURATE));

  @ParameterizedTest
  @CsvSource({
    "0.1, 25, 26",
    "-0.1, -25, -26",
    "0.001953125, 0, 1",
    "-0.001953125, 0, 0",
    "-0.005859375, -1, -1",
    "0.0019531249999999998, 0, 0",
    "127.998, 32767, 32767",
    "-128.001953125, -32768, -32768",
    "1e2, 25600, 25600",
    "0e999999999, 0, 0",
    "1e-999999999, 0, 0",
    "-1e-999999999, 0, 0"
  })
  void roundsANumberTowardZeroOrToNearestWithTiesUp(BigDecimal number, int truncated, int nearest) {
    assertThat(TRUNCATING.toBits(number)).isEqualTo(truncated);
    assertThat(TRUNCATING.toBits(number.doubleValue())).isEqualTo(truncated);
    assertThat(NEAREST.toBits(number)).isEqualTo(nearest);
    assertThat(NEAREST.toBits(number.doubleValue())).isEqualTo(nearest);
  }

  @Test
  void roundsADecimalBeyondTheDigitsOfADouble() {
    assertThat(TRUNCATING.toBits(new BigDecimal("0.99999999999999999999999"))).isEqualTo(255);
  }

  @ParameterizedTest
  @ValueSource(strings = {"200", "128", "-128.00390625", "16777216", "1E+999999999", "-1E+30"})
  void namesTheRangeThatANumberMisses(String number) {
    assertThatThrownBy(() -> TRUNCATING.toBits(new BigDecimal(number)))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage(number + " does not fit 8:8, whose range is -128 to 127.99609375");
  }

  @ParameterizedTest
  @CsvSource({"200, 200", "127.998046875, 127.998046875", "1e300, 1E+300", "NaN, NaN"})
  void refusesADoubleThatRoundsOutOfRangeEvenWhenSaturating(double number, String shown) {
    assertThatThrownBy(() -> NEAREST.toBits(number))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageStartingWith(shown + " does not fit 8:8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,5", "0x", "0x12345", "-0x80", "NaN", "1.5f", "1e99999999999"})
  void refusesTextThatIsNoNumber(String text) {
    assertThatThrownBy(() -> Fix88.parse(text))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageStartingWith("'" + text + "' is not a number; write a decimal");
  }

  @Test
  void refusesTextPastItsLimit() {
    assertThat(Fix88.parse("1." + "0".repeat(998)).bits()).isEqualTo(256);
    assertThatThrownBy(() -> Fix88.parse("1." + "0".repeat(999)))
        .hasMessage("a number has at most 1000 characters, not 1001");
  }
}
