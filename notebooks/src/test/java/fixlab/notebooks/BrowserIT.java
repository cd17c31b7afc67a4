package fixlab.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code fixlab notebook} in a real browser. It leaves screenshots in {@code target}. */
@Tag("slow")
class BrowserIT {
  @Test
  void lecturesShowUntrustedAndCellsRunSlideAndStop(@TempDir Path folder) {
    Path module = Tools.checkout().resolve("notebooks");
    Tools.program("jupyter-lab");
    Command.Result result =
        Command.of(
                Tools.python("playwright", "nbconvert", "ipywidgets"),
                module.resolve("src/test/python/browser.py"),
                Tools.program("chromium"),
                module.resolve("target"),
                module,
                Bundle.JAVA,
                "-jar",
                Bundle.JAR,
                "notebook")
            .in(folder)
            .with("JDK_JAVA_OPTIONS", Bundle.BRIEF)
            .run();

    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }
}
