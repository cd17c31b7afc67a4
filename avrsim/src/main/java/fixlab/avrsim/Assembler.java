package fixlab.avrsim;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import java.util.List;

/**
 * Turns assembly into a program, with no outside tool.
 *
 * <pre>{@code
 * Source twice = new Source("twice.S", "twice: lsl r24 \n rol r25 \n ret");
 * Program program = Assembler.assemble(Mcu.ATMEGA32, List.of(twice));
 * }</pre>
 */
public final class Assembler {
  private Assembler() {}

  /**
   * Assembles the files and links them in order from flash address 0, as {@code avr-gcc
   * -nostartfiles} would. A label belongs to its file unless it is {@code .global}.
   *
   * <p>Each file may be in GNU or in Atmel syntax, which is told from its content. It can include
   * the chip's definitions, {@code <avr/io.h>} or {@code "m32def.inc"}, but no other file.
   *
   * @throws AssemblyException with every error in the files
   */
  public static Program assemble(Mcu mcu, List<Source> sources) {
    List<SourceFile> files =
        sources.stream().map(source -> new SourceFile(source.name(), source.text())).toList();
    try {
      return new Program(ProgramLoader.assemble(mcu.chip(), files));
    } catch (BadInputException e) {
      throw new AssemblyException(String.valueOf(e.getMessage()));
    }
  }
}
