package fixlab.dsl.internal.cell;

import fixlab.avrsim.AssemblyException;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.c.Reach;
import fixlab.avrsim.internal.file.FolderIncludes;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.error.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A cell of assembly or C.
 *
 * @param compiler present for C
 * @param twins what its routines compute, written {@code f(a, b) = a*b; g(x) = x/2}
 */
public record CodeCell(String text, Mcu mcu, Optional<CCompiler> compiler, String twins) {
  /** Returns an image with the cell added after it; messages call the cell by this name. */
  CCompiler.Compiled above(Image below, String name) {
    Source source = new Source(name, text);
    try {
      return compiler.isPresent()
          ? compiler.get().above(below, source, Reach.anywhere(Path.of("")))
          : CCompiler.Compiled.of(
              Assembly.above(below, List.of(source), FolderIncludes.anywhere()));
    } catch (IOException | AssemblyException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
