package fixlab.bench;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.fixcore.operation.Routines;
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

/** A routine and rows of arguments, which every emulator is given alike. */
final class Workload {
  static final Chip MCU = Chip.ATMEGA32;

  /** As in {@code fixlab verify}. */
  private static final int BATCH_ROWS = 1024;

  private final Image image;
  private final int entry;
  private final int bytes;
  private final int[][] arguments;
  private final CallBatch batch;
  private final Subroutine subroutine;
  private final long cycles;

  private Workload(Image image, String symbol, int bytes, int[][] arguments) {
    this.image = image;
    this.entry = image.address(symbol);
    this.bytes = bytes;
    this.arguments = arguments;
    int rows = arguments[0].length;
    this.batch = new CallBatch(arguments, new int[1][rows], new int[rows]);
    var convention = Convention.avrGcc(MCU, Collections.nCopies(arguments.length, bytes), bytes);
    this.subroutine = new Subroutine(image, entry, convention);
    subroutine.engine(1).run(batch, 0, rows);
    this.cycles = Arrays.stream(batch.cycles()).asLongStream().sum();
  }

  /** Returns the workload of one of fixcore's routines. */
  static Workload routine(String symbol, int[]... arguments) {
    List<SourceFile> sources =
        Routines.files(symbol).entrySet().stream()
            .map(file -> new SourceFile(file.getKey(), file.getValue()))
            .toList();
    return new Workload(ProgramLoader.assemble(MCU, sources), symbol, Short.BYTES, arguments);
  }

  /** Returns the workload of one of avr-libc's functions of a float. */
  static Workload libm(String symbol, int[] floatBits) throws IOException {
    Path folder = Files.createDirectories(Tools.checkout().resolve("bench/target"));
    Path main = Files.writeString(folder.resolve("main.c"), "int main(void) { return 0; }\n");
    Path elf = folder.resolve(symbol + ".elf");
    Command.of(Tools.program("avr-gcc"), "-mmcu=" + MCU, "-u", symbol, main, "-lm", "-o", elf)
        .output();
    return new Workload(ProgramLoader.load(MCU, elf), symbol, Float.BYTES, new int[][] {floatBits});
  }

  double meanCycles() {
    return (double) cycles / batch.cycles().length;
  }

  Contender interpreter() {
    return contender(subroutine.engine(1));
  }

  /** Returns the engine that a large job gets. */
  Contender translated() {
    return contender(subroutine.engine(Long.MAX_VALUE));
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

  private Contender contender(ExecutionEngine engine) {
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
