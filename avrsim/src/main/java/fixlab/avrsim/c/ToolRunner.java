package fixlab.avrsim.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs programs of the AVR toolchain in a scratch folder, which closing removes. */
final class ToolRunner implements Closeable {
  private static final int PATIENCE_SECONDS = 120;
  private static final int MOST_OUTPUT_BYTES = 16 << 20;
  private static final int MOST_MESSAGE_LINES = 40;
  private static final Path SHELL = Path.of("/bin/sh");

  /** 10 s of processor time, 1 GiB of memory, and files of 16 MiB, as far as the system can. */
  private static final String LIMITED =
      "{ ulimit -c 0; ulimit -t 10; ulimit -v 1048576; ulimit -f 32768; } 2>/dev/null; exec \"$@\"";

  private static final int NOT_FOUND = 127;
  private static final int SIGNALLED = 128;

  /** SIGXCPU and SIGXFSZ. */
  private static final Set<Integer> OVER_LIMIT = Set.of(24, 25);

  private static final String SIMPLER = "; make the file simpler";
  private static final String EXHAUSTED = "avr-gcc ran out of memory, time or disk" + SIMPLER;

  private final Path folder;
  private final boolean isLimited;

  private ToolRunner(boolean isLimited) throws IOException {
    this.folder = Files.createTempDirectory("fixlab").toRealPath();
    this.isLimited = isLimited && Files.isExecutable(SHELL);
  }

  /** Work that needs the scratch folder. */
  interface Work<T> {
    T run(ToolRunner tool) throws IOException;
  }

  /** Does some work in a scratch folder of its own, with or without the limits for others' C. */
  static <T> T using(boolean isLimited, Work<T> work) {
    try (ToolRunner tool = new ToolRunner(isLimited)) {
      return work.run(tool);
    } catch (IOException e) {
      throw new BadInputException("cannot use a temporary folder: " + e.getMessage(), e);
    }
  }

  /** A step of the work, which may be refused. */
  interface Attempt<T> {
    T run() throws IOException;
  }

  /** Returns a step's result, or hands on why it was refused. A failing tool ends all the work. */
  static <T> Optional<T> attempt(Attempt<T> step, Consumer<BadInputException> refused)
      throws IOException {
    try {
      return Optional.of(step.run());
    } catch (BadInputException e) {
      if (e instanceof MissingToolException || String.valueOf(e.getMessage()).endsWith(SIMPLER)) {
        throw e;
      }
      refused.accept(e);
      return Optional.empty();
    }
  }

  /** Returns whether a tool may have said more than its error has. */
  static boolean isCut(BadInputException error) {
    return String.valueOf(error.getMessage()).lines().count() >= MOST_MESSAGE_LINES;
  }

  Path folder() {
    return folder;
  }

  /**
   * Runs a command on some input, and returns all that it prints. If the command fails, the start
   * of that is the error's message.
   */
  String run(String input, List<String> command) throws IOException {
    Path out = folder.resolve("output.txt");
    Process process = start(command, Files.writeString(folder.resolve("input.txt"), input), out);
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new BadInputException(
            command.get(0) + " took more than " + PATIENCE_SECONDS + " s" + SIMPLER);
      }
      String output;
      try (InputStream stream = Files.newInputStream(out)) {
        output = new String(stream.readNBytes(MOST_OUTPUT_BYTES), UTF_8);
      }
      if (isLimited && process.exitValue() == NOT_FOUND) {
        throw missing(command, new IOException(output));
      }
      if (process.exitValue() != 0 && (output.isBlank() || process.exitValue() > SIGNALLED)) {
        int signal = process.exitValue() - SIGNALLED;
        if (isLimited && OVER_LIMIT.contains(signal)) {
          throw new BadInputException(EXHAUSTED);
        }
        throw new MissingToolException(
            command.get(0)
                + (signal > 0
                    ? " was ended by signal " + signal
                    : " failed with status " + process.exitValue())
                + ", and gave no reason; try again, and check its installation and the free memory",
            new IOException(output));
      }
      if (process.exitValue() != 0) {
        throw new BadInputException(message(output));
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  /** Leaves out what differs from run to run. */
  private String message(String output) {
    if (isLimited
        && Pattern.compile("out of memory|memory exhausted|internal compiler error: ")
            .matcher(output)
            .find()) {
      return EXHAUSTED;
    }
    return output
        .replace(folder + File.separator, "")
        .lines()
        .limit(MOST_MESSAGE_LINES)
        .collect(Collectors.joining("\n"));
  }

  private Process start(List<String> command, Path in, Path out) {
    List<String> words =
        new ArrayList<>(isLimited ? List.of(SHELL.toString(), "-c", LIMITED, "sh") : List.of());
    words.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    builder
        .environment()
        .keySet()
        .removeAll(List.of("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "PWD"));
    try {
      return builder.start();
    } catch (IOException e) {
      throw missing(command, e);
    }
  }

  private static MissingToolException missing(List<String> command, IOException cause) {
    return new MissingToolException(
        "C needs "
            + command.get(0)
            + """
         on the PATH, and it is not there; assembly, ELF and HEX need nothing. To get it:
          Debian, Ubuntu   sudo apt install gcc-avr avr-libc
          macOS            brew install osx-cross/avr/avr-gcc
          Windows          add the bin folder of Microchip's AVR 8-bit toolchain to the PATH\
        """,
        cause);
  }
}
