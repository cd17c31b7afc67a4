package fixlab.avrsim.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.Assemblers;
import fixlab.avrsim.internal.asm.RandomProgram;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramLoaderTest {
  private static final Chip MCU = Chip.ATMEGA32;
  private static final String C =
      """
      int table[2] = {0x1234, 0x5678};
      int zeroed[3];
      __attribute__((section(".eeprom"))) char saved = 9;
      __attribute__((section(".extra"), noinline)) int between(void) { return table[1]; }
      __attribute__((section(".boot"), noinline)) int far(void) { return zeroed[1]; }
      int main(void) { return between() + far(); }
      """;

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static Image load(Path file) throws IOException {
    return ProgramLoader.load(MCU, file);
  }

  private Path compile(String... options) throws IOException {
    List<Object> command = new ArrayList<>(List.of(Tools.program("avr-gcc"), "-Os", "-oa.out"));
    command.addAll(List.of(options));
    command.addAll(List.of("-Wl,--section-start=.boot=0x1000", save("a.c", C)));
    Command.of(command.toArray()).in(folder).output();
    return folder.resolve("a.out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "windows-1252"})
  void sourceGivesTheSameBytesHoweverItIsSaved(String encoding) throws IOException {
    for (String text : List.of(RandomProgram.gnu(1, 0, 1), RandomProgram.atmel(1, MCU))) {
      String pasted = ("; 90° é\n" + text.strip()).replace(' ', '\u00a0').replace("\n", "\r\n");
      String marked = encoding.equals("UTF-8") ? "\ufeff" + pasted : pasted;
      Path file = Files.write(folder.resolve("a.s"), marked.getBytes(Charset.forName(encoding)));

      assertThat(load(file).flash()).isEqualTo(Assemblers.fixlab(MCU, text).flash());
    }
  }

  @Test
  void anEmptyFileIsRefused() {
    assertThatThrownBy(() -> load(save("a.hex", "\n"))).hasMessageContaining("a.hex is empty");
  }

  @Test
  void includesAreFoundAsOnWindows() throws IOException {
    save("lib/Names.inc", ".equ k = 5\n.include \"more.inc\"");
    save("lib/more.inc", "ldi r16, k");
    Image image = load(save("main.asm", ".include \"LIB\\names.INC\"\nret"));

    assertThat(image.flash()).containsExactly(0x05, 0xe0, 0x08, 0x95);
    assertThat(image.place(0)).contains(folder.resolve("lib/more.inc") + ":1");
  }

  @Test
  void guardedHeadersMayIncludeEachOther() throws IOException {
    save("a.h", "#pragma once\n#include \"b.h\"\nnop");
    save("b.h", "#ifndef B\n#define B\n#include \"./a.h\"\n#define K 1\n#endif");

    assertThat(load(save("main.S", "#include \"a.h\"\n#include \"b.h\"\n.word K")).flash())
        .containsExactly(0, 0, 1, 0);
  }

  @Test
  void circularAndMissingIncludesAreRefused() {
    assertThatThrownBy(() -> load(save("a.s", ".include \"a.s\"\n.include \"a.s\"")))
        .hasMessageContaining("a.s:1: includes nest more than 100 deep");
    assertThatThrownBy(() -> load(save("a.s", "\n.include \"b.s\"")))
        .hasMessageContaining("a.s:2: cannot find b.s");
  }

  @Test
  void elfHasDataFromItsLoadAddressAndSectionsWhereTheyLie() throws IOException {
    Path elf = compile("-mmcu=atmega32");
    Image image = load(elf);

    assertThat(image.flash()).isEqualTo(Assemblers.raw(elf, "elf32-avr"));
    assertThat(image.data()).containsExactly(0x34, 0x12, 0x78, 0x56, 0, 0, 0, 0, 0, 0);
    assertThat(image.symbols())
        .containsEntry("far", 0x1000)
        .containsKeys("main", "between")
        .doesNotContainKeys("table", "saved", "__SREG__", "a.c");
  }

  @ParameterizedTest
  @CsvSource({
    "-mmcu=atmega328p, -g, use --mcu atmega328p",
    "-mmcu=atmega2560, -g, the atmega2560 has other registers",
    "-mmcu=atmega2560, -nostartfiles, another kind of AVR core",
    "-mmcu=atmega32, -c, is not linked"
  })
  void elfThatCannotRunIsToldWhy(String chip, String option, String message) throws IOException {
    Path elf = compile(chip, option);

    assertThatThrownBy(() -> load(elf))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsTheHexOfAvrObjcopy() throws IOException {
    Path elf = compile("-mmcu=atmega32");
    Path hex = folder.resolve("firmware.txt");
    Command.of(Tools.program("avr-objcopy"), "-Oihex", elf, hex).output();

    assertThat(load(hex).flash()).isEqualTo(Assemblers.raw(elf, "elf32-avr"));
  }

  @Test
  void savesHexThatAvrObjcopyReadsAndRawBytes() throws IOException {
    Image image = Assemblers.fixlab(MCU, RandomProgram.atmel(2, MCU));
    Path hex = folder.resolve("a.HEX");

    Files.write(hex, ProgramLoader.content(image, hex));

    assertThat(Assemblers.raw(hex, "ihex")).isEqualTo(image.flash());
    assertThat(ProgramLoader.content(image, Path.of("a.bin"))).isEqualTo(image.flash());
    assertThatThrownBy(() -> ProgramLoader.content(image, Path.of("a.S")))
        .hasMessageContaining("must end in .hex");
  }

  @ParameterizedTest
  @CsvSource({
    ":02000000089560|:00000001FF, 1: the checksum is wrong",
    ":02000000089561, 1: the end record :00000001FF is missing",
    ":03000000089560, 1: the record is not as long as it says",
    ":028000000895E1, 1: address 0x8001 is past the flash",
    ":02000000089561|:020000000000FE, 2: address 0x0 is given two values",
    ":00000001FF|:02000000089561, 2: a record follows the end record"
  })
  void damagedHexIsToldItsLine(String lines, String message) {
    assertThatThrownBy(() -> load(save("a.hex", lines.replace('|', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.hex:" + message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mutatedElfAndHexLoadOrGetAMessage(boolean asHex) throws IOException {
    Path elf = compile("-mmcu=atmega32");
    byte[] sound =
        asHex
            ? IntelHex.write(Arrays.copyOf(load(elf).flash(), 200))
                .getBytes(StandardCharsets.US_ASCII)
            : Files.readAllBytes(elf);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] bytes =
          Arrays.copyOf(
              sound, round % 10 == 0 ? 300 + random.nextInt(sound.length - 300) : sound.length);
      for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
        // ELF has its headers at both ends.
        int near = random.nextInt(random.nextBoolean() ? 200 : Math.min(bytes.length, 1500));
        bytes[random.nextBoolean() ? near : bytes.length - 1 - near] = (byte) random.nextInt(256);
      }
      Path file = Files.write(folder.resolve("mutant"), bytes);
      Throwable thrown = catchThrowable(() -> load(file));
      if (thrown != null) {
        refused++;
        assertThat(thrown)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith(file.toString());
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
