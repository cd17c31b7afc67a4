package fixlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class InstallIT {
  @TempDir Path folder;

  private Path spec() {
    return folder.resolve("share/jupyter/kernels/fixlab/kernel.json");
  }

  private Command.Result install() {
    return Bundle.fixlab("kernel", "install", "--prefix", folder).run();
  }

  @Test
  void theDefaultPlaceIsWhereJupyterLooks() {
    Path python = Tools.python("jupyter_client");
    Bundle.fixlab("kernel", "install")
        .with("HOME", folder)
        .with("XDG_DATA_HOME", "")
        .with("JUPYTER_DATA_DIR", "")
        .output();
    String find =
        "from jupyter_client.kernelspec import *; print(get_kernel_spec('fixlab').resource_dir)";
    assertThat(
            Command.of(python, "-c", find)
                .with("HOME", folder)
                .with("XDG_DATA_HOME", "")
                .with("JUPYTER_DATA_DIR", "")
                .with("JUPYTER_PREFER_ENV_PATH", "0")
                .output())
        .startsWith(folder.toString());
  }

  @Test
  void anUpdateKeepsTheUsersSettings() throws IOException {
    install();
    Files.writeString(spec(), Files.readString(spec()).replace("fixlab (Java)", "ECE 476"));
    assertThat(install().status()).isZero();
    assertThat(spec()).content().contains("ECE 476", "\"interrupt_mode\": \"message\"");
  }

  @Test
  void anotherKernelOfTheSameNameIsLeftAlone() throws IOException {
    Files.createDirectories(spec().getParent());
    Files.writeString(spec(), "{\"argv\": [\"mine\"]}");
    Command.Result result = install();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("is not fixlab's");
    assertThat(spec()).hasContent("{\"argv\": [\"mine\"]}");
  }

  @Test
  void aJavaWithoutJshellIsToldAtOnce() {
    Command.Result result =
        Command.of(
                Bundle.JAVA,
                "--limit-modules",
                "java.se",
                "-jar",
                Bundle.JAR,
                "kernel",
                "install",
                "--prefix",
                folder)
            .run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("lacks jdk.jshell");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theKernelPassesJupytersOwnTests(@TempDir Path prefix) {
    Path python = Tools.python("jupyter_kernel_test");
    Bundle.fixlab("kernel", "install", "--prefix", prefix).output();
    Command.Result result =
        Command.of(
                python,
                Tools.checkout().resolve("kernel-magics/src/test/resources/kernel_protocol.py"))
            .with("JDK_JAVA_OPTIONS", Bundle.BRIEF)
            .with("JUPYTER_PATH", prefix.resolve("share/jupyter"))
            .run();

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).contains("Ran 12 tests");
  }
}
