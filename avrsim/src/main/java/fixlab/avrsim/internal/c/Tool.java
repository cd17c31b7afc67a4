package fixlab.avrsim.internal.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Runs a program of the AVR toolchain. */
final class Tool {
  private static final int PATIENCE_SECONDS = 60;
  private static final int MOST_OUTPUT_BYTES = 16 << 20;

  private Tool() {}

  /** Whether the program succeeded, and all that it printed. */
  record Result(boolean succeeded, String output) {}

  /** Runs a command on some input; its files lie in a scratch folder. */
  static Result run(Path scratch, String input, List<String> command) throws IOException {
    Path in = Files.writeString(scratch.resolve("input.txt"), input);
    Path out = scratch.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    Process process = start(builder);
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException(
            command.get(0) + " took more than " + PATIENCE_SECONDS + " s; make the file simpler");
      }
      try (var stream = Files.newInputStream(out)) {
        String output = new String(stream.readNBytes(MOST_OUTPUT_BYTES), StandardCharsets.UTF_8);
        return new Result(process.exitValue() == 0, output);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static Process start(ProcessBuilder builder) throws IOException {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new IOException(
          "C needs "
              + builder.command().get(0)
              + """
               on the PATH, and it is not there; assembly, ELF and HEX need nothing. To get it:
                Debian, Ubuntu   sudo apt install gcc-avr avr-libc
                macOS            brew install osx-cross/avr/avr-gcc
                Windows          add the bin folder of Microchip's AVR 8-bit toolchain to the PATH\
              """,
          e);
    }
  }
}
