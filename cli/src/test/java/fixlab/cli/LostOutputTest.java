package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs /dev/full")
class LostOutputTest {
  @TempDir Path folder;

  private Command.Result shell(String line) throws IOException {
    Files.writeString(
        folder.resolve("endless.groovy"),
        "while (true) { try { println 'y' } catch (Throwable e) {} }");
    return Command.of(
            "bash",
            "-c",
            "set -o pipefail; fixlab() { \"$JAVA\" -XX:TieredStopAtLevel=1 fixlab.cli.Main \"$@\"; }; "
                + line)
        .with("JAVA", Path.of(System.getProperty("java.home"), "bin", "java"))
        .with("CLASSPATH", System.getProperty("java.class.path"))
        .in(folder)
        .run();
  }

  @ParameterizedTest
  @ValueSource(strings = {"eval x x=all --csv", "--help", "run endless.groovy"})
  void aFullDiskIsAnError(String words) throws IOException {
    Command.Result result = shell("fixlab " + words + " > /dev/full");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .startsWith("the output cannot be written: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eval x x=all --csv", "run endless.groovy"})
  void aClosedPipeEndsTheRunQuietly(String words) throws IOException {
    assertThat(shell("fixlab " + words + " | head -c 1 | wc -c"))
        .isEqualTo(new Command.Result(0, "1\n", ""));
  }

  @Test
  void aFileThatCannotBeWrittenIsNamed() throws IOException {
    Path full = Files.createSymbolicLink(folder.resolve("full.svg"), Path.of("/dev/full"));
    Command.Result result = Fixlab.run("eval", "x", "x=0..1", "--plot", full);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith(full + " cannot be written: ");
  }
}
