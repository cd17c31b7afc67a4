package fixlab.engine.cell;

import fixlab.avrsim.c.CCompiler;
import fixlab.avrsim.c.IncludePolicy;
import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A cell of assembly or C.
 *
 * @param compiler present for C
 * @param twins what its routines compute, written {@code f(a, b) = a*b; g(x) = x/2}
 */
public record CodeCell(String text, Chip mcu, Optional<CCompiler> compiler, String twins) {
  private static final Pattern OPENING_COMMENTS =
      Pattern.compile("^(?:[\\s\\h]++|(?://|[#;]).*+|/\\*(?s:.*?)\\*/)*+(?=%%)");

  /**
   * Returns a cell of any kind without the comments above its {@code %%} line, whose number stays.
   */
  public static String withoutOpeningComments(String cell) {
    return OPENING_COMMENTS
        .matcher(cell)
        .replaceFirst(comments -> comments.group().replaceAll("[^\\n]", ""));
  }

  /** Returns an image with the cell added after it; messages call the cell by this name. */
  LinkedProgram above(Image below, String name) {
    SourceFile source = new SourceFile(name, text);
    return compiler.isPresent()
        ? compiler.get().above(below, source, IncludePolicy.anywhere(Path.of("")))
        : new LinkedProgram(ProgramLoader.assemble(below, List.of(source), new FolderIncludes()));
  }
}
