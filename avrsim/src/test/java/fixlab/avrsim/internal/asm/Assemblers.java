package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Flash bytes from fixlab's assembler, and from the two that it must agree with. */
public final class Assemblers {
  private Assemblers() {}

  /** Assembles files named a.s, b.s and so on. */
  public static Image fixlab(Chip mcu, String... texts) {
    List<SourceFile> sources = new ArrayList<>();
    for (String text : texts) {
      sources.add(new SourceFile((char) ('a' + sources.size()) + ".s", text));
    }
    return ProgramLoader.assemble(mcu, sources);
  }

  /** Returns the ATmega32's flash as words in hexadecimal. */
  public static String words(String... texts) {
    Image image = fixlab(Chip.ATMEGA32, texts);
    return IntStream.range(0, (image.flashBytes() + 1) / 2)
        .mapToObj(at -> HexFormat.of().toHexDigits((short) image.word(at)))
        .collect(Collectors.joining(" "));
  }

  /** Assembles and links with avr-gcc. */
  public static byte[] gcc(Path folder, Chip mcu, String... texts) throws IOException {
    List<Object> command = new ArrayList<>();
    command.addAll(List.of(Tools.program("avr-gcc"), "-mmcu=" + mcu, "-nostartfiles", "-oa.elf"));
    for (String text : texts) {
      command.add(Files.writeString(folder.resolve(command.size() + ".S"), text));
    }
    Command.of(command.toArray()).in(folder).output();
    return raw(folder.resolve("a.elf"), "elf32-avr");
  }

  /** Assembles with avra. */
  public static byte[] avra(Path folder, String text) throws IOException {
    Files.writeString(folder.resolve("a.asm"), text);
    Command.of(Tools.program("avra"), "a.asm").in(folder).output();
    return raw(folder.resolve("a.hex"), "ihex");
  }

  /** Returns the flash bytes that avr-objcopy finds in a file, from the lowest address used. */
  public static byte[] raw(Path file, String format) throws IOException {
    Path out = file.resolveSibling("raw.bin");
    Command.of(
            Tools.program("avr-objcopy"),
            "-I",
            format,
            "-Obinary",
            "-R.eeprom",
            "--gap-fill=0xff",
            file,
            out)
        .output();
    return Files.readAllBytes(out);
  }
}
