package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.testkit.Command;
import fixlab.testkit.ReferenceEmulator;
import fixlab.testkit.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** C from avr-gcc, with libgcc and avr-libc: no false alarm, and the same on every emulator. */
@Tag("slow")
class CompiledCodeTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"ATMEGA32, -O0", "ATMEGA32, -O2", "ATMEGA328P, -Os -mcall-prologues -mrelax"})
  void agrees(Chip mcu, String options) throws Exception {
    Image image = compile(mcu, options);
    int[][] arguments = Rig.randomColumns(new Random(1), 2, 200);
    List<Rig> rigs = new ArrayList<>();
    new TreeMap<>(image.symbols())
        .forEach(
            (name, entry) -> {
              // The maths library is the same whatever the options.
              if (name.startsWith("test_")
                  || (name.startsWith("float_") && options.equals("-O2"))) {
                rigs.add(new Rig(name, Rig.function(image, entry, arguments).callee(), arguments));
              }
            });

    assertThat(rigs).hasSizeGreaterThan(12);
    rigs.forEach(Rig::runTranslated);
    Rig.compare(ReferenceEmulator.SIMAVR, rigs);
    Rig.compare(ReferenceEmulator.AVR8JS, rigs);
  }

  private Image compile(Chip mcu, String options) throws Exception {
    Path elf = folder.resolve("functions.elf");
    List<Object> command = new ArrayList<>(List.of(Tools.program("avr-gcc"), "-mmcu=" + mcu));
    command.addAll(List.of(options.split(" ")));
    command.addAll(
        List.of(Path.of(getClass().getResource("functions.c").toURI()), "-lm", "-o", elf));
    Command.of(command.toArray()).output();
    return ProgramLoader.load(mcu, elf);
  }
}
