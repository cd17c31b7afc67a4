package fixlab.cli;

import static fixlab.cli.Fixlab.column;
import static fixlab.cli.Fixlab.eval;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1.5;               1.5
          0xff80;            -0.5
          1,2.5,-3,0x8000;   1 2.5 -3 -128
          -0.005..0.01;      -0.00390625 0 0.00390625 0.0078125
          0x0002..0x0000;    0.0078125 0.00390625 0
          0..0.3:0.1;        0 0.1 0.2 0.3
          0..1:0.4;          0 0.4 0.8
          1..0:0.5;          1 0.5 0
          1..1;              1
          """)
  void eachFormGivesItsValues(String values, String expected) {
    assertThat(column("x", "x", "x=" + values)).containsExactly(expected.split(" "));
  }

  @Test
  void allIsEveryValueInRisingOrder() {
    assertThat(column("avr", "x", "x=all --format 4:12"))
        .hasSize(65536)
        .startsWith("-8", "-7.999755859375")
        .endsWith("7.999755859375");
  }

  @Test
  void theLastInputVariesFastestWhateverItsName() {
    assertThat(eval("a - b", "b=1,2 a=10,20,30"))
        .extracting(
            row -> String.join(" ", List.copyOf(row.values()).subList(0, 2)) + " " + row.get("avr"))
        .containsExactly("1 10 9", "1 20 19", "1 30 29", "2 10 8", "2 20 18", "2 30 28");
  }

  @Test
  void randomValuesAreSplitMix64SeededByTheFnvHashOfTheName() {
    SplittableRandom reference = new SplittableRandom(0xaf63dc4c8601ec8cL); // FNV-1a of "a"
    assertThat(column("hex", "a", "a=random:5"))
        .isEqualTo(
            Stream.generate(() -> "0x%04x".formatted(reference.nextLong() >>> 48))
                .limit(5)
                .toList());
  }

  @Test
  void randomValuesNeverChangeAndDependOnNameAndSeed() {
    assertThat(column("hex", "b", "b=random:3")).containsExactly("0x56f6", "0x5b1b", "0xa09c");
    assertThat(column("hex", "b", "b=random:3 --seed 1"))
        .containsExactly("0x455d", "0x84fa", "0x3110");
  }
}
