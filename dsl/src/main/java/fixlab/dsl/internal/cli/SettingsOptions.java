package fixlab.dsl.internal.cli;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.run.Settings;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import picocli.CommandLine.Option;

/** The options of every command that evaluates. */
final class SettingsOptions {
  @Option(names = "--format", paramLabel = "8:8|4:12", description = "Default: 8:8.")
  Format format = Format.FIX88;

  @Option(names = "--rounding", paramLabel = "truncate|nearest", description = "Default: truncate.")
  Rounding rounding = Rounding.TRUNCATE;

  @Option(names = "--overflow", paramLabel = "wrap|saturate", description = "Default: wrap.")
  Overflow overflow = Overflow.WRAP;

  @Option(names = "--mcu", paramLabel = "atmega32|atmega328p", description = "Default: atmega32.")
  Mcu mcu = Mcu.ATMEGA32;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds random:N. Default: 0.")
  long seed;

  Settings settings() {
    return new Settings(format, new Mode(rounding, overflow), mcu, seed);
  }
}
