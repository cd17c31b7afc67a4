package fixlab.fixcore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixTest {
  private static final Mode CAREFUL = Mode.DEFAULT.with(Rounding.NEAREST).with(Overflow.SATURATE);

  @Test
  void printsInFull() {
    Fix88 product = Fix88.of(1.5).multiply(Fix88.of(-2.25));

    assertThat(product).hasToString("-3.375");
    assertThat(product.toHexString()).isEqualTo("0xfca0");
    assertThat(product.toBinaryString()).isEqualTo("11111100.10100000");
    assertThat(Fix88.of(100)).hasToString("100");
    assertThat(Fix412.ofBits(1)).hasToString("0.000244140625");
    assertThat(Fix412.ofBits(1).toBinaryString()).isEqualTo("0000.000000000001");
    assertThat(Fix412.MIN_VALUE + " to " + Fix412.MAX_VALUE).isEqualTo("-8 to 7.999755859375");
    assertThat(Format.FIX412 + " " + Rounding.NEAREST + " " + Overflow.WRAP)
        .isEqualTo("4:12 nearest wrap");
  }

  @Test
  void everyValueSurvivesEveryRoundTrip() {
    for (int bits = 0; bits <= 0xffff; bits++) {
      Fix88 a = Fix88.ofBits(bits);
      Fix412 b = Fix412.ofBits(bits);

      assertThat(a)
          .isEqualTo(Fix88.parse(a.toString()))
          .isEqualTo(Fix88.parse(a.toHexString()))
          .isEqualTo(Fix88.of(a.doubleValue()))
          .isEqualTo(Fix88.of(a.toBigDecimal(), CAREFUL))
          .isEqualTo(Format.FIX88.ofBits(a.bits()));
      assertThat(b)
          .isEqualTo(Fix412.parse(b.toString()))
          .isEqualTo(Fix412.parse(b.toHexString()))
          .isEqualTo(Fix412.of(b.doubleValue(), CAREFUL))
          .isEqualTo(Fix412.of(b.toBigDecimal()))
          .isEqualTo(Format.FIX412.ofBits(b.bits()));
    }
  }

  @Test
  void numbersRoundAsTheModeSays() {
    BigDecimal tenth = new BigDecimal("0.1");

    assertThat(Fix88.of(0.1).bits()).isEqualTo(Fix88.of(tenth).bits()).isEqualTo(25);
    assertThat(Fix88.of(0.1, CAREFUL).bits())
        .isEqualTo(Fix88.of(tenth, CAREFUL).bits())
        .isEqualTo(26);
    assertThat(Fix412.of(0.1).bits()).isEqualTo(Fix412.of(tenth).bits()).isEqualTo(409);
    assertThat(Fix412.of(0.1, CAREFUL).bits())
        .isEqualTo(Fix412.of(tenth, CAREFUL).bits())
        .isEqualTo(410);
  }

  @Test
  void methodsGiveTheBitsOfTheTwins() {
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      int a = i == 0 ? Short.MIN_VALUE : (short) random.nextInt();
      int b = (short) random.nextInt();
      assertMethods(Fix88.ofBits(a), Fix88::ofBits, b);
      assertMethods(Fix412.ofBits(a), Fix412::ofBits, b);
    }
  }

  private static <T extends Fix<T>> void assertMethods(T a, IntFunction<T> ofBits, int second) {
    T b = ofBits.apply(second);
    Map<Operation, Fix<?>> plain = new EnumMap<>(Operation.class);
    plain.put(Operation.ADD, a.plus(b));
    plain.put(Operation.SUBTRACT, a.minus(b));
    plain.put(Operation.MULTIPLY, a.multiply(b));
    plain.put(Operation.DIVIDE, a.div(b));
    plain.put(Operation.NEGATE, a.negative());
    plain.put(Operation.ABS, a.abs());
    plain.put(Operation.MIN, a.min(b));
    plain.put(Operation.MAX, a.max(b));
    plain.put(Operation.FLOOR, a.floor());
    plain.put(Operation.SQRT, a.sqrt());
    plain.put(Operation.SIN, a.sin());
    plain.put(Operation.COS, a.cos());
    plain.put(Operation.TO_FIX88, a.toFix88());
    plain.put(Operation.TO_FIX412, a.toFix412());
    assertTwins(plain, Mode.DEFAULT, a, second);
    assertTwins(
        Map.of(
            Operation.ADD, a.plus(b, CAREFUL),
            Operation.SUBTRACT, a.minus(b, CAREFUL),
            Operation.MULTIPLY, a.multiply(b, CAREFUL),
            Operation.DIVIDE, a.div(b, CAREFUL),
            Operation.NEGATE, a.negative(CAREFUL),
            Operation.ABS, a.abs(CAREFUL),
            Operation.SQRT, a.sqrt(CAREFUL),
            Operation.TO_FIX88, a.toFix88(CAREFUL),
            Operation.TO_FIX412, a.toFix412(CAREFUL)),
        CAREFUL,
        a,
        second);
    int count = second & 15;
    assertTwins(
        Map.of(
            Operation.SHIFT_LEFT, a.leftShift(count), Operation.SHIFT_RIGHT, a.rightShift(count)),
        Mode.DEFAULT,
        a,
        count);
    assertTwins(Map.of(Operation.SHIFT_LEFT, a.leftShift(count, CAREFUL)), CAREFUL, a, count);
    assertThat(a.positive()).isEqualTo(a);
    assertThat(a.compareTo(b)).isEqualTo(Double.compare(a.doubleValue(), b.doubleValue()));
  }

  static void assertTwins(Map<Operation, Fix<?>> results, Mode mode, Fix<?> a, int b) {
    results.forEach(
        (operation, result) -> {
          int outcome = operation.twin(new Arithmetic(a.format(), mode)).apply(a.bits(), b);
          assertThat((Object) result)
              .as("%s of %s", operation, a)
              .isEqualTo(
                  Boxes.box(
                      operation
                          .resultFormat(Boxes.format(a.format()))
                          .word(Outcome.bits(outcome))));
        });
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0", "0, 0", "-128, 1", "1.1, 7", "-1, 1000001", "3.3, 200000", "-7.77, 333333"})
  void powerMultipliesFromLeftToRight(double base, int exponent) {
    Fix88 a = Fix88.of(base);
    for (Mode mode : new Mode[] {Mode.DEFAULT, CAREFUL}) {
      Fix88 product = exponent == 0 ? Fix88.of(1) : a;
      for (int factors = 1; factors < exponent; factors++) {
        product = product.multiply(a, mode);
      }

      assertThat(mode == CAREFUL ? a.power(exponent, mode) : a.power(exponent)).isEqualTo(product);
    }
  }

  @Test
  void powerTakesAnyExponent() {
    assertThat(Fix412.of(-1).power(Integer.MAX_VALUE)).isEqualTo(Fix412.of(-1));
  }

  @Test
  void equalityNeedsTheSameFormat() {
    assertThat((Object) Fix88.ofBits(0xff80))
        .isEqualTo(Fix88.of(-0.5))
        .hasSameHashCodeAs(Fix88.of(-0.5))
        .isNotEqualTo(Fix88.of(0.5))
        .isNotEqualTo(Fix412.ofBits(0xff80))
        .isNotEqualTo(Fix412.of(-0.5))
        .isNotInstanceOf(Number.class);
  }

  @Test
  @SuppressWarnings({"rawtypes", "unchecked"}) // As Groovy calls it.
  void refusesToMixFormats() {
    Fix a = Fix88.of(1);
    String message = "cannot mix 8:8 and 4:12 values; convert one with toFix88() or toFix412()";

    assertThatThrownBy(() -> a.plus(Fix412.of(1))).hasMessage(message);
    assertThatThrownBy(() -> a.compareTo(Fix412.of(1))).hasMessage(message);
  }

  @Test
  void refusesBadOperands() {
    Fix88 one = Fix88.of(1);

    assertThatThrownBy(() -> one.leftShift(16))
        .hasMessage("cannot shift by 16; a count is 0 to 15");
    assertThatThrownBy(() -> one.rightShift(-1)).hasMessageStartingWith("cannot shift by -1");
    assertThatThrownBy(() -> one.power(-1)).hasMessageStartingWith("the exponent -1 is negative");
    assertThatThrownBy(() -> Fix88.ofBits(0x10000)).hasMessageContaining("more than 16 bits");
    assertThatThrownBy(() -> Fix88.ofBits(-32769)).hasMessageContaining("more than 16 bits");
    assertThatThrownBy(() -> Fix412.of(8))
        .hasMessage("8 does not fit 4:12, whose range is -8 to 7.999755859375");
  }
}
