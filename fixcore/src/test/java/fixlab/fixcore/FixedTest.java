package fixlab.fixcore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedTest {
  private static final FixedType Q15 = FixedType.of("Q15");

  @ParameterizedTest
  @CsvSource({
    "Q7,1:7",
    "q15,1:15",
    "Q31,1:31",
    "UQ8,u0:8",
    "Q8.8,8:8",
    "Q7.8,8:8",
    "s7.8,8:8",
    "8.8,8:8",
    "UQ8.8,u8:8",
    "u8.8,u8:8",
    "Q0.15,1:15",
    "Q15.16,16:16",
    "INT24,24:0",
    "uint32_t,u32:0",
    "__uint24,u24:0",
    "-2:18,-2:18",
    "U18:-2,u18:-2",
    "short _Fract,1:7",
    "_Fract,1:15",
    "long _Fract,1:31",
    "unsigned _Fract,u0:16",
    "short _Accum,9:7",
    "_Sat _Accum,17:15",
    "unsigned short _Accum,u8:8",
    "unsigned _Accum,u16:16"
  })
  void aFormatHasManySpellings(String spelling, String name) {
    assertThat(FixedType.of(spelling)).hasToString(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "9:9", "Q12", "uint64", "long _Accum", "u7.8", "99:-91", "float"})
  void whatIsNoFormatIsRefused(String spelling) {
    assertThatThrownBy(() -> FixedType.of(spelling)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void oneFormatStaysAndTwoBecomeWide() {
    Fixed half = Fixed.of(0.5, Q15);
    Fixed product = half.multiply(Fixed.of(Fix88.of(-100)));

    assertThat(half.multiply(half)).isEqualTo(Fixed.of(0.25, Q15));
    assertThat(product.type().isWide()).isTrue();
    assertThat(product).hasToString("-50");
    assertThat(product.fix(Q15, Mode.DEFAULT.with(Overflow.SATURATE)).toHexString())
        .isEqualTo("0x8000");
    assertThatThrownBy(() -> product.div(half)).hasMessageContaining("needs a format");
  }

  @Test
  void aProductOfTwoUint32IsExactAndNoMoreFits() {
    Fixed most = Fixed.ofBits(-1, FixedType.of("uint32"));
    Fixed square = most.wide().multiply(most);

    assertThat(square).hasToString("18446744065119617025");
    assertThat(square.sqrt(most.type(), Mode.DEFAULT)).isEqualTo(most);
    assertThatThrownBy(() -> square.plus(square)).hasMessageContaining("65 bits");
  }

  /** The hand-written routines' twins work on ints, for speed, and are the same arithmetic. */
  @Test
  void itAgreesWithFix88AndFix412() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      Fix412 a = Fix412.ofBits((short) random.nextInt() >> random.nextInt(16));
      Fix412 b = Fix412.ofBits((short) random.nextInt() >> random.nextInt(16) << 2 >> 2);
      Mode mode = mode(random);
      Fixed x = Fixed.of(a);
      Fixed y = Fixed.of(b);

      assertThat(
              List.of(
                  x.plus(y, mode),
                  x.multiply(y, mode),
                  x.div(y, mode),
                  x.sqrt(mode),
                  x.fix(FixedType.of("8:8"), mode)))
          .isEqualTo(
              Stream.<Fix<?>>of(
                      a.plus(b, mode),
                      a.multiply(b, mode),
                      a.div(b, mode),
                      a.sqrt(mode),
                      a.toFix88(mode))
                  .map(Fixed::of)
                  .toList());
    }
  }

  @Test
  void castsAndProductsAgreeWithApyTypes(@TempDir Path folder) throws IOException {
    Random random = new Random(2);
    List<String> questions = new ArrayList<>();
    List<String> ours = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      Fixed a = value(random);
      Fixed b = i % 2 == 0 ? Fixed.of(1, FixedType.of("uint8")) : value(random);
      FixedType type = value(random).type();
      Mode mode = mode(random);
      questions.add(
          Stream.of(
                  mode.rounding(),
                  mode.overflow(),
                  a.bits(),
                  a.type().fractionBits(),
                  b.bits(),
                  b.type().fractionBits(),
                  type.isSigned(),
                  type.integerBits(),
                  type.fractionBits())
              .map(String::valueOf)
              .collect(Collectors.joining(" ")));
      ours.add(String.valueOf(a.wide().multiply(b).fix(type, mode).bits()));
    }
    Path script = Tools.checkout().resolve("fixcore/src/test/resources/apytypes_casts.py");

    List<String> answers =
        Command.of(
                Tools.python("apytypes"),
                script,
                Files.write(folder.resolve("questions.txt"), questions))
            .output()
            .lines()
            .toList();

    assertThat(answers).hasSameSizeAs(ours);
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i)).as(questions.get(i)).isEqualTo(answers.get(i));
    }
  }

  private static Mode mode(Random random) {
    return new Mode(Rounding.values()[random.nextInt(3)], Overflow.values()[random.nextInt(2)]);
  }

  private static Fixed value(Random random) {
    int width = 8 * random.nextInt(1, 5);
    int fraction = random.nextInt(-3, width + 4);
    return Fixed.ofBits(
        random.nextInt() >> random.nextInt(32 - width, 32),
        FixedType.of(random.nextBoolean(), width - fraction, fraction));
  }
}
