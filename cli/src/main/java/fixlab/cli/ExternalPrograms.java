package fixlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs Python and Jupyter. */
final class ExternalPrograms {
  private ExternalPrograms() {}

  static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  /** Returns the command for the first Python 3 on the PATH. */
  static String python() {
    return Stream.of("python3", "python", "py")
        .filter(name -> ask(name, "-c", "import sys; assert sys.version_info[0] == 3").isPresent())
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("Jupyter needs Python 3, and there is none on the PATH"));
  }

  /** Returns what a command prints, or nothing if it is missing or fails. */
  static Optional<String> ask(String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PYTHONIOENCODING", "utf-8");
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.onExit().join().exitValue() == 0
          ? Optional.of(output.strip())
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Runs a step of a set-up, with its output on standard error; returns whether it succeeded. */
  static boolean perform(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getInputStream().transferTo(System.err);
    return process.onExit().join().exitValue() == 0;
  }
}
