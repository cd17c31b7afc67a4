package fixlab.avrsim.internal.asm;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.link.Linker;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.Errors;
import fixlab.avrsim.internal.asm.text.Line;
import fixlab.avrsim.internal.asm.text.Lines;
import fixlab.avrsim.internal.image.Image;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Assembles and links a list of files. */
public final class Assembly {
  private Assembly() {}

  /** Returns the linked program, or throws an {@link AssemblyException} with all errors. */
  public static Image assemble(Mcu mcu, List<Source> sources, Includes includes) {
    return above(Image.empty(mcu), sources, includes);
  }

  /** Returns an image with the files added after it. They may use its symbols. */
  public static Image above(Image below, List<Source> sources, Includes includes) {
    Mcu mcu = below.mcu();
    Errors errors = new Errors();
    Linker linker = new Linker(mcu, errors);
    linker.startAbove(below);
    Map<String, String> texts = new HashMap<>();
    Includes remembering =
        (name, from) -> {
          Source included = includes.read(name, from);
          texts.put(included.name(), included.text());
          return included;
        };
    for (Source source : sources) {
      texts.put(source.name(), source.text());
      List<Line> lines = Lines.of(source, Dialect.GNU, errors);
      Dialect dialect = Signs.dialectOf(source.name(), lines);
      boolean gnu = dialect == Dialect.GNU;
      Unit unit = new Unit(mcu, dialect, linker, new Line(source.name(), 1, "", null));
      Input input = new Input(unit, remembering, errors);
      input.open(gnu ? lines : Lines.of(source, dialect, errors), unit.line());
      Directives directives = gnu ? new GnuDirectives(unit) : new AtmelDirectives(unit);
      new Statements(unit, input, directives, errors).readAll();
    }
    return linker.link().withSource(Map.of(), texts).over(below);
  }
}
