package fixlab.bench;

import fixlab.avrsim.Assembler;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.call.Batch;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.call.Engine;
import fixlab.avrsim.internal.engine.Engines;
import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.avrsim.internal.image.Image;
import fixlab.fixcore.internal.Routines;
import fixlab.testkit.AvrAnswer;
import fixlab.testkit.AvrJob;
import fixlab.testkit.Command;
import fixlab.testkit.ReferenceEmulator;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** A routine and rows of arguments, which every emulator is given alike. */
final class Workload {
  static final Mcu MCU = Mcu.ATMEGA32;

  /** As in {@code fixlab verify}. */
  private static final int BATCH_ROWS = 1024;

  private final Image image;
  private final int entry;
  private final int bytes;
  private final int[][] arguments;
  private final Batch batch;
  private final Engines engines;
  private final long cycles;

  private Workload(Image image, String symbol, int bytes, int[][] arguments) {
    this.image = image;
    this.entry = Objects.requireNonNull(image.symbols().get(symbol), symbol);
    this.bytes = bytes;
    this.arguments = arguments;
    int rows = arguments[0].length;
    this.batch = new Batch(arguments, new int[1][rows], new int[rows]);
    var convention = Convention.avrGcc(MCU, Collections.nCopies(arguments.length, bytes), bytes);
    this.engines = new Engines(new Callee(image, entry, convention));
    engines.interpreter().run(batch, 0, rows);
    this.cycles = Arrays.stream(batch.cycles()).asLongStream().sum();
  }

  /** Returns the workload of one of fixcore's routines. */
  static Workload routine(String symbol, int[]... arguments) {
    List<Source> sources =
        Routines.files(symbol).stream().map(file -> new Source(file.name(), file.text())).toList();
    return new Workload(Assembler.assemble(MCU, sources).image(), symbol, Short.BYTES, arguments);
  }

  /** Returns the workload of one of avr-libc's functions of a float. */
  static Workload libm(String symbol, int[] floatBits) throws IOException {
    Path folder = Files.createDirectories(Tools.checkout().resolve("bench/target"));
    Path main = Files.writeString(folder.resolve("main.c"), "int main(void) { return 0; }\n");
    Path elf = folder.resolve(symbol + ".elf");
    Command.of(Tools.program("avr-gcc"), "-mmcu=" + MCU, "-u", symbol, main, "-lm", "-o", elf)
        .output();
    return new Workload(
        ProgramFile.load(MCU, elf).image(), symbol, Float.BYTES, new int[][] {floatBits});
  }

  double meanCycles() {
    return (double) cycles / batch.cycles().length;
  }

  Contender interpreter() {
    return contender(engines.interpreter());
  }

  /** Returns the engine that a large job gets. */
  Contender translated() {
    return contender(engines.forJob(Long.MAX_VALUE));
  }

  /** Returns a reference, which must also agree with us on every result and cycle count. */
  Contender reference(ReferenceEmulator reference) {
    AvrJob job =
        new AvrJob(MCU.toString(), image.flash(), image.data(), entry).avrGcc(bytes, arguments);
    return rounds -> {
      AvrAnswer answer = reference.run(job.rounds(rounds));
      if (!Arrays.equals(answer.results(), batch.results()[0])
          || !Arrays.equals(answer.cycles(), batch.cycles())) {
        throw new IllegalStateException(reference + " disagrees");
      }
      return new Contender.Lap(cycles * rounds, answer.cpuSeconds());
    };
  }

  private Contender contender(Engine engine) {
    int rows = batch.cycles().length;
    return Contender.inThisProcess(
        () -> {
          for (int row = 0; row < rows; row += BATCH_ROWS) {
            engine.run(batch, row, Math.min(rows, row + BATCH_ROWS));
          }
          return cycles;
        });
  }
}
