package fixlab.dsl.internal.template;

import fixlab.avrsim.Assembler;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.fixcore.internal.Routines;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes templates of fixcore's routines and of generated code, each once in a compilation. */
public final class Library {
  private final Mcu mcu;
  private final int longestInline;
  private final Map<String, Entry> entries = new HashMap<>();

  /** A template, and the cycles that it takes at worst as a function of its own. */
  public record Entry(Template template, int cycles) {}

  /** Creates a library whose routines are called if they have more words than this. */
  public Library(Mcu mcu, int longestInline) {
    this.mcu = mcu;
    this.longestInline = longestInline;
  }

  /** Returns the files that define these routines and all that they need. */
  public static List<Source> sources(Collection<String> symbols) {
    return symbols.stream()
        .flatMap(symbol -> Routines.files(symbol).stream())
        .map(file -> new Source(file.name(), file.text()))
        .distinct()
        .toList();
  }

  /** Returns one of fixcore's routines. */
  public Entry routine(String symbol, int operands, int results) {
    return entries.computeIfAbsent(
        symbol,
        key -> {
          Code code = new Code(Assembler.assemble(mcu, sources(List.of(symbol))).image(), symbol);
          Inliner inliner = new Inliner(code, operands, results);
          return new Entry(
              inliner.fits(longestInline) ? inliner.inline(symbol) : inliner.call(symbol),
              code.longestPath());
        });
  }

  /** Returns generated code, which is always copied in place. */
  public Entry snippet(String name, Snippet snippet, int operands, int results) {
    return entries.computeIfAbsent(
        name + ":\n" + snippet,
        key -> {
          Source source = new Source(name, "snippet:\n" + snippet + "ret\n");
          Code code = new Code(Assembler.assemble(mcu, List.of(source)).image(), "snippet");
          return new Entry(new Inliner(code, operands, results).inline(name), code.longestPath());
        });
  }
}
