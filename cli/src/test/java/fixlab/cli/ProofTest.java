package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.operation.Routines;
import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs over all 2^32 pairs, each in a JVM of its own as a user's run is. */
@Tag("slow")
class ProofTest {
  @TempDir Path folder;

  private Command.Result verify(Format format, String before, String inputs) throws IOException {
    String symbol = Operation.MULTIPLY.routine(new Arithmetic(format, Mode.DEFAULT));
    String text =
        Routines.files(symbol).get(symbol + ".S").replace(symbol + ":", symbol + ":" + before);
    Path file = Files.writeString(folder.resolve("mul.S"), text);
    return Fixlab.jvm(
            Main.class,
            "verify",
            file,
            "--entry",
            symbol,
            "--against",
            "a*b",
            "--format",
            format,
            inputs)
        .run();
  }

  @ParameterizedTest
  @CsvSource({"FIX88, 20", "FIX412, 32"})
  void theMultiplyIsRightOnAllPairs(Format format, int cycles) throws IOException {
    List<String> lines = verify(format, "", "a=all").out().lines().toList();

    assertThat(lines).hasSize(2).startsWith("all 4,294,967,296 inputs agree");
    assertThat(Integer.parseInt(lines.get(1).replaceFirst(".*most ", "")))
        .isLessThanOrEqualTo(cycles);
  }

  /** The second pair is the very last, so only the end of the range is searched for it. */
  @ParameterizedTest
  @CsvSource({"0x8ffe, 0x1234, a=all", "0x7fff, 0x7fff, a=120..0x7fff"})
  void aMultiplyThatIsWrongForOnePairIsCaughtWithThatPair(String a, String b, String inputs)
      throws IOException {
    String sabotage =
        """

        cpi r22, lo8(%2$s)
        brne 9f
        cpi r23, hi8(%2$s)
        brne 9f
        cpi r24, lo8(%1$s)
        brne 9f
        cpi r25, hi8(%1$s)
        brne 9f
        inc r22
        9:
        """;
    Command.Result result = verify(Format.FIX88, sabotage.formatted(a, b), inputs);
    assertThat(result.out()).startsWith("first failing input: a=" + a + " b=" + b);
    assertThat(result.status()).isEqualTo(1);
  }
}
