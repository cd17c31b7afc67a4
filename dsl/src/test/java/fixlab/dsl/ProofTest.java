package fixlab.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.internal.cli.Main;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;
import fixlab.fixcore.internal.Operation;
import fixlab.fixcore.internal.Routines;
import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these goes through all 2^32 pairs, in a JVM of its own as a user's run is. */
class ProofTest {
  @TempDir Path folder;

  private Command.Result verify(Format format, String before) throws IOException {
    String symbol = Operation.MULTIPLY.routine(new Arithmetic(format, Mode.DEFAULT));
    String text = Routines.files(symbol).get(0).text().replace(symbol + ":", symbol + ":" + before);
    Path file = Files.writeString(folder.resolve("mul.S"), text);
    return Fixlab.jvm(
            Main.class, "verify", file, "--entry", symbol, "--against", "a*b", "--format", format)
        .run();
  }

  @ParameterizedTest
  @CsvSource({"FIX88, 20", "FIX412, 32"})
  void theMultiplyIsRightOnAllPairs(Format format, int cycles) throws IOException {
    assertThat(verify(format, "").out().lines())
        .containsExactly(
            "all 4,294,967,296 inputs agree",
            "cycles: least %d, mean %<d, most %<d".formatted(cycles));
  }

  @Test
  void aMultiplyThatIsWrongForOnePairIsCaughtWithThatPair() throws IOException {
    String sabotage =
        """

        cpi r22, 0x34
        brne 9f
        cpi r23, 0x12
        brne 9f
        cpi r24, 0xfe
        brne 9f
        cpi r25, 0x7f
        brne 9f
        inc r22
        9:
        """;
    Command.Result result = verify(Format.FIX88, sabotage);
    assertThat(result.out()).startsWith("first failing input: a=0x7ffe b=0x1234");
    assertThat(result.status()).isEqualTo(1);
  }
}
