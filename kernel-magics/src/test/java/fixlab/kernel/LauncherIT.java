package fixlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, in a small checkout whose Maven only hands over the jar that is already built. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LauncherIT {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.resolve("Lab 1 é");
    Files.createDirectories(checkout.resolve("dsl/src/main"));
    Files.createDirectories(checkout.resolve("notebooks"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(checkout.resolve("dsl/pom.xml"));
    Files.copy(Tools.checkout().resolve("fixlab"), checkout.resolve("fixlab"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("Lab 1 é/fixlab"));
    program(
        "mvn",
        "echo compiling; mkdir -p kernel-magics/target; cp '"
            + Bundle.JAR
            + "' kernel-magics/target");
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private Command fixlab(String words) {
    return Command.of("sh", "-c", "./link " + words)
        .in(folder)
        .with("LC_ALL", "C")
        .with("JAVA_HOME", System.getProperty("java.home"))
        .with("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
  }

  @Test
  void buildsOnlyWhenNeededAndKeepsStandardOutputClean() throws IOException {
    Command.Result first = fixlab("eval 1+2 --csv").run();
    assertThat(first.err()).contains("compiling");
    assertThat(first.out()).startsWith("exact,java").contains("0x0300");
    assertThat(fixlab("eval 1+2 --csv").run()).isEqualTo(new Command.Result(0, first.out(), ""));
    Files.setLastModifiedTime(
        checkout.resolve("dsl/src/main"), FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(fixlab("--version").run().err()).contains("compiling");
  }

  @Test
  void aScriptIsFoundFromTheCurrentFolderAndNothingLeaksToStandardError() throws IOException {
    fixlab("--version").output();
    Files.writeString(
        folder.resolve("s.groovy"), "println 'é' + avr(x: 2) { x * x }.getString(0, 'avr')");
    assertThat(fixlab("run s.groovy").run()).isEqualTo(new Command.Result(0, "é4\n", ""));
  }

  @Test
  void aFailedBuildIsToldAndTriedAgain() throws IOException {
    program("mvn", "exit 1");
    for (int attempt = 0; attempt < 2; attempt++) {
      Command.Result result = fixlab("eval 1").run();
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("the build failed");
    }
  }

  @Test
  void aMissingOrOldJavaIsToldPlainly() throws IOException {
    assertThat(fixlab("eval 1").with("JAVA_HOME", folder).run().err()).contains("has no bin/java");
    program("java", "echo 'openjdk version \"1.8.0_392\"' >&2");
    Command.Result result = fixlab("eval 1").with("JAVA_HOME", "").run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("is Java 8, which is too old; fixlab needs a JDK 17");
  }

  @Test
  void notebookStartsTheUsersJupyterInTheNotebooksWithTheKernel() throws IOException {
    program("jupyter-lab", "pwd -P; echo \"$@\"; ls \"${JUPYTER_PATH%%:*}/kernels\"; exit 0");
    assertThat(fixlab("notebook --no-browser").output().lines())
        .containsExactly(
            checkout.toRealPath().resolve("notebooks").toString(),
            "--MappingKernelManager.default_kernel_name=fixlab --no-browser",
            "fixlab");
  }
}
