package fixlab.avrsim.call;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where an argument or a result of one to four bytes lies.
 *
 * @param addresses the data address of each byte, least significant first; a register's address is
 *     its number, and SREG and SRAM can be named too
 */
public record Location(List<Integer> addresses) {
  private static final int REGISTERS = 32;

  /** Checks that the value fits an {@code int}. */
  public Location {
    addresses = List.copyOf(addresses);
    if (addresses.isEmpty() || addresses.size() > Integer.BYTES) {
      throw new IllegalArgumentException("a value takes 1 to 4 bytes, not " + addresses.size());
    }
  }

  /** Returns the location of consecutive bytes. */
  public static Location at(int address, int bytes) {
    return new Location(IntStream.range(address, address + bytes).boxed().toList());
  }

  /** Returns the registers as assembly's comments name them, {@code r25:r24}, or "stack". */
  @Override
  public String toString() {
    return addresses.get(0) >= REGISTERS
        ? "stack"
        : addresses.stream()
            .map(register -> "r" + register)
            .reduce((low, high) -> high + ":" + low)
            .orElseThrow();
  }
}
