package fixlab.testkit;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Other people's AVR emulators: {@code ReferenceEmulator.SIMAVR.run(job).cycles()}. */
public enum ReferenceEmulator {
  /** libsimavr, through a C program that is built when first needed. */
  SIMAVR,
  /** avr8js on Node.js. */
  AVR8JS;

  /** Runs one job. */
  public AvrAnswer run(AvrJob job) {
    return run(List.of(job)).get(0);
  }

  /** Runs many jobs in one process. */
  public List<AvrAnswer> run(List<AvrJob> jobs) {
    try {
      Path folder = Files.createDirectories(Tools.checkout().resolve("testkit/target/harness"));
      Path in = Files.createTempFile(folder, "jobs", "");
      Path out = Files.createTempFile(folder, "answers", "");
      try {
        try (var stream =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(in)))) {
          for (AvrJob job : jobs) {
            job.write(stream);
          }
        }
        (this == SIMAVR ? simavr(folder, in, out) : avr8js(folder, in, out)).output();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(out));
        List<AvrAnswer> answers = new ArrayList<>();
        jobs.forEach(job -> answers.add(new AvrAnswer(job, bytes)));
        return answers;
      } finally {
        Files.delete(in);
        Files.delete(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Command simavr(Path folder, Path in, Path out) throws IOException {
    Path source = unpack("simavr-harness.c", folder);
    Path program = Path.of(source + ".run");
    if (!Files.exists(program)) {
      Path cc = Tools.program("cc");
      Path built = Files.createTempFile(folder, "simavr", "");
      Command.Result build = Command.of(cc, "-O2", source, "-lsimavr", "-o", built).run();
      Tools.require(build.status() == 0, "cannot build against libsimavr: " + build.err());
      Files.move(built, program, StandardCopyOption.ATOMIC_MOVE);
    }
    return Command.of(program, in, out);
  }

  private static Command avr8js(Path folder, Path in, Path out) throws IOException {
    Path library = Tools.checkout().resolve(".ci/tools/node_modules/avr8js");
    Tools.require(Files.isDirectory(library), "avr8js is not in .ci/tools/node_modules");
    return Command.of(
        Tools.program("node"), unpack("avr8js-harness.cjs", folder), library, in, out);
  }

  /** The file is named for its content, so that nothing stale is ever run. */
  private static Path unpack(String name, Path folder) throws IOException {
    try (InputStream resource = ReferenceEmulator.class.getResourceAsStream(name)) {
      byte[] content = Objects.requireNonNull(resource, name).readAllBytes();
      Path file = folder.resolve(Integer.toHexString(Arrays.hashCode(content)) + "-" + name);
      Path fresh = Files.write(Files.createTempFile(folder, name, ""), content);
      return Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
