package fixlab.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** A process for a test to run: {@code Command.of(gcc, "-c", file).in(folder).output()}. */
public final class Command {
  private static final int PATIENCE_MINUTES = 10;

  private final ProcessBuilder builder;

  private Command(ProcessBuilder builder) {
    this.builder = builder;
  }

  /** How a process ended, and what it wrote. */
  public record Result(int status, String out, String err) {}

  /** Returns the command made of these words. */
  public static Command of(Object... words) {
    return new Command(new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList()));
  }

  /** Sets the working folder. */
  public Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  /** Sets an environment variable. */
  public Command with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  /** Runs the command, which must succeed, and returns its standard output. */
  public String output() {
    Result result = run();
    Assertions.assertEquals(
        0, result.status(), () -> builder.command() + " failed:\n" + result.out() + result.err());
    return result.out();
  }

  /** Runs the command to its end, with empty standard input. */
  public Result run() {
    try {
      Path out = Files.createTempFile("fixlab", ".out");
      Path err = Files.createTempFile("fixlab", ".err");
      try {
        int status =
            await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start());
        return new Result(status, read(out), read(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private int await(Process process) throws IOException {
    process.getOutputStream().close();
    try {
      Assertions.assertTrue(
          process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), builder.command() + " hangs");
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
