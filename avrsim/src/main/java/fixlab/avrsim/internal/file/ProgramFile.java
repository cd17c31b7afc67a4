package fixlab.avrsim.internal.file;

import fixlab.avrsim.Assembler;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Loads the program in a user's file. */
public final class ProgramFile {
  private ProgramFile() {}

  /**
   * Returns the program in a file of assembly.
   *
   * @throws AssemblyException with every error in the assembly
   * @throws IOException with a message for the user, if the file cannot be read
   */
  public static Program load(Mcu mcu, Path file) throws IOException {
    return Assembler.assemble(mcu, List.of(new Source(file.toString(), TextFile.read(file))));
  }
}
