package fixlab.avrsim.internal.cpu;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.device.RegisterMap;
import fixlab.avrsim.internal.asm.text.Dialect;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The names of the I/O registers, so that a routine that touches one can be told which. */
public final class Peripherals {
  /** Stands for a reserved address. */
  public static final String RESERVED = "-";

  private static final Map<Chip, Map<Integer, String>> NAMES = new ConcurrentHashMap<>();

  private Peripherals() {}

  /** Returns the name of the I/O register at a data address, or {@link #RESERVED}. */
  public static String name(Chip mcu, int address) {
    return NAMES.computeIfAbsent(mcu, Peripherals::names).getOrDefault(address, RESERVED);
  }

  private static Map<Integer, String> names(Chip mcu) {
    Map<Integer, String> names = new HashMap<>();
    RegisterMap.read(mcu, Dialect.GNU)
        .registers()
        .forEach(
            (name, at) -> names.putIfAbsent(at < DataSpace.CORE ? DataSpace.PORTS + at : at, name));
    return names;
  }
}
