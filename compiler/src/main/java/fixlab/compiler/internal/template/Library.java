package fixlab.compiler.internal.template;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.fixcore.operation.Routines;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes templates of fixcore's routines and of generated code, each once in a compilation. */
public final class Library {
  private final Chip mcu;
  private final int longestInline;
  private final Map<String, TimedTemplate> entries = new HashMap<>();

  /** A template, and the cycles that it takes at worst as a function of its own. */
  public record TimedTemplate(Template template, int cycles) {}

  /** Creates a library whose routines are called if they have more words than this. */
  public Library(Chip mcu, int longestInline) {
    this.mcu = mcu;
    this.longestInline = longestInline;
  }

  public Chip mcu() {
    return mcu;
  }

  /** Returns the files that define these routines and all that they need. */
  public static List<SourceFile> sources(Collection<String> symbols) {
    return symbols.stream()
        .flatMap(symbol -> Routines.files(symbol).entrySet().stream())
        .map(file -> new SourceFile(file.getKey(), file.getValue()))
        .distinct()
        .toList();
  }

  /** Returns one of fixcore's routines. */
  public TimedTemplate routine(String symbol, int operands, int results) {
    return entries.computeIfAbsent(
        symbol,
        key -> {
          ControlFlow code =
              new ControlFlow(ProgramLoader.assemble(mcu, sources(List.of(symbol))), symbol);
          Inliner inliner = new Inliner(code, operands, results);
          return new TimedTemplate(
              inliner.fits(longestInline) ? inliner.inline(symbol) : inliner.call(symbol),
              code.longestPath());
        });
  }

  /** Returns the instructions of some lines of assembly, whose branches stay among them. */
  public List<Instruction> instructions(List<String> lines) {
    SourceFile source =
        new SourceFile("generated", "code:\n" + String.join("\n", lines) + "\nret\n");
    List<Instruction> all =
        new ControlFlow(ProgramLoader.assemble(mcu, List.of(source)), "code").instructions();
    return all.subList(0, all.size() - 1);
  }

  /** Returns generated code, which is always copied in place. */
  public TimedTemplate snippet(String name, Snippet snippet, int operands, int results) {
    return entries.computeIfAbsent(
        name + ":\n" + snippet,
        key -> {
          SourceFile source = new SourceFile(name, "snippet:\n" + snippet + "ret\n");
          ControlFlow code =
              new ControlFlow(ProgramLoader.assemble(mcu, List.of(source)), "snippet");
          return new TimedTemplate(
              new Inliner(code, operands, results).inline(name), code.longestPath());
        });
  }
}
