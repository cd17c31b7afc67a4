package fixlab.dsl.internal.cli;

import fixlab.avrsim.Mcu;
import picocli.CommandLine.Option;

/** {@code --mcu}, for a command to mix in. */
final class McuOption {
  @Option(names = "--mcu", paramLabel = "atmega32|atmega328p", description = "Default: atmega32.")
  Mcu mcu = Mcu.ATMEGA32;
}
