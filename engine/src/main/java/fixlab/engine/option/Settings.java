package fixlab.engine.option;

import fixlab.avrsim.chip.Chip;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The options that every way of running an expression shares. */
public record Settings(Format format, Mode mode, Chip mcu, long seed) {
  public static Settings of(Options options) {
    Mode mode = new Mode(options.get(OptionTable.ROUNDING), options.get(OptionTable.OVERFLOW));
    return new Settings(
        options.get(OptionTable.FORMAT),
        mode,
        options.get(OptionTable.MCU),
        options.get(OptionTable.SEED));
  }

  /** Returns every combination of the formats and modes that the options list. */
  public static List<Settings> combinations(Options options) {
    Set<Settings> all = new LinkedHashSet<>();
    for (Format format : options.all(OptionTable.FORMAT)) {
      for (Rounding rounding : options.all(OptionTable.ROUNDING)) {
        for (Overflow overflow : options.all(OptionTable.OVERFLOW)) {
          Mode mode = new Mode(rounding, overflow);
          all.add(
              new Settings(
                  format, mode, options.get(OptionTable.MCU), options.get(OptionTable.SEED)));
        }
      }
    }
    return List.copyOf(all);
  }

  public Arithmetic arithmetic() {
    return new Arithmetic(format, mode);
  }

  public Settings with(Format other) {
    return new Settings(other, mode, mcu, seed);
  }
}
