package fixlab.engine.cell;

import fixlab.avrsim.c.CCompiler;
import fixlab.avrsim.c.IncludePolicy;
import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.c.SourceUnit;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.load.Prototype;
import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.SourceFile;
import fixlab.engine.request.RoutineOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A cell of assembly, C or C++.
 *
 * @param twins what its routines compute, written {@code f(a, b) = a*b; g(x) = x/2}
 */
public record CodeCell(
    String text, Chip mcu, SourceKind kind, RoutineOptions options, String twins) {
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
    Optional<CCompiler> compiler = options.compiler(kind != SourceKind.ASSEMBLY);
    if (compiler.isEmpty()) {
      return new LinkedProgram(
          ProgramLoader.assemble(
              below, List.of(source), new FolderIncludes(options.folders()), options.defines()));
    }
    IncludePolicy policy = IncludePolicy.anywhere(List.of(Path.of("")), options.folders());
    return withPlainNames(compiler.get().above(below, new SourceUnit(source, kind), policy));
  }

  /** Gives each function of C++ its name in the source too, unless others share that. */
  private static LinkedProgram withPlainNames(LinkedProgram linked) {
    Map<String, Integer> symbols = new HashMap<>(linked.image().symbols());
    Map<String, Prototype> prototypes = new HashMap<>();
    linked.prototypes().entrySet().stream()
        .filter(function -> symbols.containsKey(function.getKey()))
        .collect(Collectors.groupingBy(function -> function.getValue().name()))
        .forEach(
            (name, namesakes) -> {
              if (namesakes.size() == 1) {
                symbols.put(name, linked.image().address(namesakes.get(0).getKey()));
                prototypes.put(name, namesakes.get(0).getValue());
              }
            });
    return new LinkedProgram(linked.image().withSymbols(symbols), prototypes, linked.flashBytes());
  }
}
