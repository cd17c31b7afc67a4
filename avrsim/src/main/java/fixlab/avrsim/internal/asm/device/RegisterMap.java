package fixlab.avrsim.internal.asm.device;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.text.TextFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The registers and bits of a chip, read from the table beside this class.
 *
 * <p>A row holds a register, its address in hexadecimal, and its bits from 7 down. Addresses below
 * 0x40 are I/O addresses, the others data addresses. {@code -} is an unused bit, {@code CS0[2:0]}
 * three numbered ones, {@code A/B} two names for one thing, and {@code ~} marks a name that only
 * Atmel's definitions have.
 */
public record RegisterMap(Map<String, Integer> registers, Map<String, Integer> bits) {
  /** Returns the names in the order of the table. */
  public static RegisterMap read(Chip mcu, Dialect dialect) {
    RegisterMap map = new RegisterMap(new LinkedHashMap<>(), new HashMap<>());
    for (String row :
        TextFile.resource(RegisterMap.class, mcu + ".txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList()) {
      String[] cells = row.split(" +", -1);
      put(map.registers, cells[0], "", Integer.parseInt(cells[1], 16), dialect);
      int bit = 7;
      for (String cell : Arrays.asList(cells).subList(2, cells.length)) {
        String[] parts = cell.split("[\\[:\\]]", -1);
        if (parts.length == 1) {
          put(map.bits, cell, "", bit--, dialect);
        } else {
          for (int i = Integer.parseInt(parts[1]); i >= Integer.parseInt(parts[2]); i--) {
            put(map.bits, parts[0], Integer.toString(i), bit--, dialect);
          }
        }
      }
    }
    return map;
  }

  private static void put(
      Map<String, Integer> target, String names, String suffix, int value, Dialect dialect) {
    for (String name : names.split("/", -1)) {
      if (!name.equals("-") && (dialect == Dialect.ATMEL || !name.startsWith("~"))) {
        target.put(name.replace("~", "") + suffix, value);
      }
    }
  }
}
