package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.internal.asm.link.Linker;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.LineSplitter;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.interpret.StartUp;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Assembles and links a list of files. */
public final class Assembly {
  private Assembly() {}

  /**
   * Returns an image with the files added after it. They may use its symbols, and the macros that
   * follow {@code -D}. For {@code routine}, see {@link Linker#link}.
   */
  public static Image above(
      Image below,
      List<SourceFile> sources,
      Includes includes,
      List<String> defines,
      Optional<String> routine) {
    Chip mcu = below.mcu();
    ErrorList errors = new ErrorList();
    Linker linker = new Linker(mcu, errors);
    linker.startAbove(below);
    Map<String, String> texts = new HashMap<>();
    Includes remembering =
        (name, from) -> {
          SourceFile included = includes.read(name, from);
          texts.put(included.name(), included.text());
          return included;
        };
    String macros =
        defines.stream()
            .map(
                define ->
                    "#define "
                        + (define.contains("=") ? define.replaceFirst("=", " ") : define + " 1")
                        + "\n")
            .collect(Collectors.joining());
    for (SourceFile source : sources) {
      texts.put(source.name(), source.text());
      List<SourceLine> lines = LineSplitter.of(source, Dialect.GNU, errors);
      Dialect dialect = DialectDetector.dialectOf(source.name(), lines);
      boolean gnu = dialect == Dialect.GNU;
      AssemblyUnit unit =
          new AssemblyUnit(mcu, dialect, linker, new SourceLine(source.name(), 1, "", null));
      StatementStream input = new StatementStream(unit, remembering, errors);
      input.open(
          Stream.concat(
                  LineSplitter.of(new SourceFile("-D", macros), dialect, errors).stream(),
                  (gnu ? lines : LineSplitter.of(source, dialect, errors)).stream())
              .toList(),
          unit.line());
      Directives directives = gnu ? new GnuDirectives(unit) : new AtmelDirectives(unit);
      new Statements(unit, input, directives, errors).readAll();
    }
    Image image = linker.link(routine).withSource(Map.of(), texts).over(below);
    List<Section> tables = linker.sectionsNamed(".ctors");
    for (int i = tables.size() - 1; i >= 0; i--) {
      image =
          StartUp.constructed(
              image, tables.get(i).address(), tables.get(i).address() + tables.get(i).size());
    }
    return image;
  }

  /** Returns whether a file is in Atmel's dialect. */
  public static boolean isAtmel(SourceFile source) {
    List<SourceLine> lines = LineSplitter.of(source, Dialect.GNU, new ErrorList());
    return DialectDetector.dialectOf(source.name(), lines) == Dialect.ATMEL;
  }
}
