package fixlab.dsl.internal.run;

import fixlab.avrsim.Mcu;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;

/** The options that every way of running an expression shares. */
public record Settings(Format format, Mode mode, Mcu mcu, long seed) {
  public Arithmetic arithmetic() {
    return new Arithmetic(format, mode);
  }
}
