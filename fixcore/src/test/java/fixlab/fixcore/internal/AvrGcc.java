package fixlab.fixcore.internal;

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
import java.util.List;

/** The GNU tools for the ATmega32, working in a folder. */
record AvrGcc(Path folder) {
  /** The course page's macros as functions, with F fraction bits. */
  static final String MACRO_MULTIPLY =
      "int f(int a, int b) { return (int)(((long)a * (long)b) >> F); }";

  static final String MACRO_DIVIDE =
      "int f(int a, int b) { return (int)(((long)a << F) / (long)b); }";

  static String version() {
    return Command.of(Tools.program("avr-gcc"), "-dumpversion").output().strip();
  }

  /** Returns the flash of these files, linked in order with no start-up code. */
  byte[] link(List<SourceFile> sources) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(Tools.program("avr-gcc"), "-mmcu=atmega32", "-O2", "-nostartfiles", "-Werror"));
    for (SourceFile source : sources) {
      words.add(Files.writeString(folder.resolve(source.name()), source.text()));
    }
    words.addAll(List.of("-lm", "-o", "out.elf"));
    Command.of(words.toArray()).in(folder).output();
    Command.of(Tools.program("avr-objcopy"), "-O", "binary", "out.elf", "out.bin")
        .in(folder)
        .output();
    return Files.readAllBytes(folder.resolve("out.bin"));
  }

  /** Compiles C that defines a function {@code f}, with what it needs of the libraries. */
  Image compile(String c, int fractionBits) throws IOException {
    link(List.of(new SourceFile("f.c", "#include <math.h>\n#define F " + fractionBits + "\n" + c)));
    return ProgramLoader.load(Chip.ATMEGA32, folder.resolve("out.elf"));
  }
}
