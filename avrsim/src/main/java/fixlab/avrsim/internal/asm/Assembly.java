package fixlab.avrsim.internal.asm;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.link.Linker;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.Errors;
import fixlab.avrsim.internal.asm.text.Line;
import fixlab.avrsim.internal.image.Image;
import java.util.List;

/** Assembles and links a list of files. */
public final class Assembly {
  private Assembly() {}

  /** Returns the linked program, or throws an {@link AssemblyException} with all errors. */
  public static Image assemble(Mcu mcu, List<Source> sources) {
    Errors errors = new Errors();
    Linker linker = new Linker(mcu, errors);
    for (Source source : sources) {
      Input input = new Input(Dialect.GNU, errors);
      input.open(source);
      Unit unit = new Unit(mcu, Dialect.GNU, linker, new Line(source.name(), 1, "", null));
      new Statements(unit, input, new GnuDirectives(unit), errors).readAll();
    }
    return linker.link();
  }
}
